// What applies to a whole job.

import { h } from "../dom.js";
import { CONTROLS } from "../form/controls.js";
import { OFFERED } from "../form/fields.js";
import { readQuantity } from "../quantity.js";

const FIELDS = {
  max_skus: { kind: "quantity", dimension: "count", label: "Most SKUs", blank: "any", span: 2 },
  max_drill_sizes: { kind: "quantity", dimension: "count", label: "Most drill sizes", blank: "any", span: 2 },
  time_limit: { kind: "quantity", dimension: "number", label: "Time limit, s", blank: "30", span: 2 },
  units: { kind: "choice", label: "Units", usual: null, blank: "As the file shows", choices: { us: "US", si: "SI" }, span: 3 },
  price_book: { kind: "choice", label: "Price book", usual: "estimate", choices: OFFERED.priceBooks, span: 3 },
  pdf: { kind: "flag", label: "Also write every mark's calculation, as one PDF", usual: false, span: 6 },
};

export class Settings {
  #values = {};

  constructor(onEdit, onSubmit) {
    const control = ([name, field]) => {
      const change = (value) => {
        this.#values[name] = value;
        onEdit();
      };
      const id = `schedule.${name}`;
      return [
        h("div", { class: `field span-${field.span}`, "data-path": name, "data-label": field.label },
          CONTROLS[field.kind](field, id, undefined, change, "us")),
        h("p", { class: "fault", id: `${id}:fault`, hidden: true }),
      ];
    };
    const onsubmit = (event) => {
      event.preventDefault();
      onSubmit();
    };
    this.element = h("form", { class: "grid columns-6", "aria-label": "Settings", autocomplete: "off", onsubmit },
      Object.entries(FIELDS).map(control), h("button", { hidden: true }));
  }

  /** Gives the form's [name, value] pairs, the text that cannot be read, and the files to ask for. */
  read() {
    const { pdf, ...given } = this.#values;
    const values = Object.entries(given).filter(([, value]) => value !== undefined);
    const faults = values
      .filter(([name, value]) => FIELDS[name].dimension && typeof value === "string")
      .map(([name, value]) => ({ field: name, message: readQuantity(value, FIELDS[name].dimension, "us").fault }));
    return { values, faults, formats: ["xlsx", "csv", ...(pdf ? ["pdf"] : [])] };
  }
}
