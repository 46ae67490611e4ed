// The API key, for a server that wants one. It lasts as long as the tab, and is never in the address.

import { dialog, h } from "./dom.js";

const STORED_AS = "anchorpick.key";

// A browser that blocks storage throws on any use of it; the key then lasts until the page is loaded again.
function stored(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

let key = stored((storage) => storage.getItem(STORED_AS));
let asking = null;

export const apiKey = () => key;

/** Resolves to whether a key was given. Requests refused together share one question. */
export function askForKey() {
  asking ??= new Promise((resolve) => {
    const input = h("input", {
      id: "api-key", type: "password", required: true, autofocus: true, autocomplete: "off",
      pattern: "\\s*[ -~]+\\s*", title: "Letters, digits and punctuation",
    });
    const onsubmit = (event) => {
      event.preventDefault();
      key = input.value.trim();
      stored((storage) => storage.setItem(STORED_AS, key));
      element.close("given");
    };
    const element = dialog("This server needs an API key",
      key && h("p", { class: "fault" }, "The server refused that key."),
      h("p", {}, "Ask whoever runs it. The key is kept in this tab only, and is not part of a shared address."),
      h("form", { class: "toolbar", onsubmit },
        h("label", { for: "api-key" }, "API key"), input, h("button", { class: "primary" }, "Use this key")));
    element.addEventListener("close", () => {
      asking = null;
      resolve(element.returnValue === "given");
    });
  });
  return asking;
}
