// The search for the plot's front. It can take seconds, and the server finishes it even if the page stops waiting,
// so it starts only once typing has stopped, and never while another is running.

import { getJson } from "../api.js";

const PAUSE = 400; // ms

let running = null;

/** Gives the response, or as text the reason that there is none. */
export async function searchFront(body, signal) {
  await new Promise((resolve) => setTimeout(resolve, PAUSE));
  while (running) await running;
  signal.throwIfAborted();
  running = getJson("v1/select", { body: { ...body, rank_by: "pareto", limit: 500 } })
    .catch((error) => error.message)
    .finally(() => (running = null));
  const front = await running;
  signal.throwIfAborted();
  return front;
}
