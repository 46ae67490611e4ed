// What to change when nothing passes.

import { button, h } from "../dom.js";
import { layout, money, percent } from "../format.js";
import { cautions } from "./verdict.js";

export function diagnosis({ diagnosis: { load_share: share, changes, notices }, units }, apply) {
  const remedy = ({ message, option, patch }) => h("li", {},
    h("div", {},
      h("b", {}, message),
      h("p", { class: "note" },
        `Then ${option.design.sku} passes: ${layout(option, units)}, `,
        `${money(option.cost.total)} ${option.cost.currency} (${option.cost.basis}).`)),
    button("Apply", () => apply(patch), { "aria-label": `Apply: ${message}` }));
  return [
    h("header", { class: "verdict" },
      h("span", { class: "stamp bad" }, "Nothing passes"),
      h("p", {}, share == null
        ? "Every design breaks a rule or a limit of the search. The reasons are below."
        : `The strongest design carries ${percent(share)} of the load.`)),
    changes.length
      ? [h("h3", {}, "Any one of these changes gives a passing design"), h("ul", { class: "remedies" }, changes.map(remedy))]
      : h("p", {}, "No one change to an edge, the thickness, the plate or the search is enough. Reduce the load, or change several."),
    cautions(notices),
  ];
}
