// Saves the calculation report of the design that is shown.

import { getFile } from "../api.js";
import { button, byId, download, fill, h } from "../dom.js";
import { showFaults } from "../form/faults.js";

export function reportButtons(body) {
  const outcome = h("p", { class: "outcome", role: "status" });
  const save = (format) => async () => {
    fill(outcome, "Writing the report…");
    try {
      const name = ["calculation", body.project?.mark, body.design.sku].filter(Boolean).join("-").replace(/[^\w.-]+/g, "_");
      download(await getFile(`v1/report?format=${format}`, { body }), `${name.slice(0, 100)}.${format}`);
      fill(outcome);
    } catch (error) {
      if (outcome.isConnected) showFaults(byId("form"), error.faults ?? []);
      fill(outcome, h("span", { class: "fault" }, `No report was made. ${error.message}`));
    }
  };
  return [
    button("Report (PDF)", save("pdf"), { id: "report-pdf", class: "primary" }),
    button("Report (HTML)", save("html"), { id: "report-html" }),
    outcome,
  ];
}
