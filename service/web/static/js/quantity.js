// Numbers as people type them. What could mean two things is refused.

import { findUnit, inSystem } from "./units.js";

const EXAMPLES = {
  length: `a length such as 8, 2-3/4, 1'-6" or 200 mm`,
  force: "a force such as 3,200, 3.2 kip or 14 kN",
  moment: "a moment such as 12,000, 1 kip-ft or 1.4 kN·m",
  stress: "a stress such as 4,000, 4 ksi or 28 MPa",
  temperature: "a temperature such as 110, 110 °F or 43 °C",
  number: "a number such as 1.5",
  count: "a whole number",
};
const AMOUNT = String.raw`(?:(?:(?<whole>\d+)(?: ?- ?| ))?(?<over>\d+)/(?<under>\d+)|(?<digits>[\d.,]+(?:e[+-]?\d+)?))`;
const MEASURE = new RegExp(String.raw`^${AMOUNT} ?(?<unit>[^\d.,+ -]\D*)?$`, "i");
const FEET_AND_INCHES = new RegExp(String.raw`^(?<feet>\d+) ?(?:'|ft\.?) ?-? ?${AMOUNT} ?(?:"|in\.?)?$`, "i");
const DECIMAL = /^(?=\.?\d)(?:\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d*)?(?:e[+-]?\d+)?$/i;

class Unreadable extends Error {}

// A tablet's keyboard types curly quotes, and pasted text brings long dashes and small fractions.
const plain = (text) =>
  text
    .replace(/[¼-¾⅐-⅞]/g, (fraction) => ` ${fraction.normalize("NFKC")}`)
    .replace(/[−–—]/g, "-")
    .replace(/[’‘′]/g, "'")
    .replace(/[”“″]|''/g, '"')
    .replace(/⁄/g, "/")
    .replace(/\s+/g, " ")
    .trim();

function amount({ whole, over, under, digits }, dimension) {
  if (digits) {
    if (DECIMAL.test(digits)) return Number(digits.replaceAll(",", ""));
    throw new Unreadable("Use a point for decimals, and commas only between thousands: 3,200.5.");
  }
  if (dimension !== "length") throw new Unreadable(`A fraction is for lengths. Write ${EXAMPLES[dimension]}.`);
  // 23/4 is more likely 2 3/4 with its space lost than 5.75.
  if (Number(over) >= Number(under)) throw new Unreadable("Write a fraction as 3/4, 2-3/4 or 2 3/4.");
  return Number(whole ?? 0) + over / under;
}

function measure(text, sign, dimension, system) {
  const feet = dimension === "length" && FEET_AND_INCHES.exec(text)?.groups;
  if (feet) {
    const inches = amount(feet, dimension);
    if (inches >= 12) throw new Unreadable(`Write feet and inches like 1'-6", with fewer than 12 inches.`);
    return inSystem(sign * (12 * feet.feet + inches), findUnit("in", dimension), dimension, system);
  }
  const parts = MEASURE.exec(text)?.groups;
  const unit = parts?.unit && findUnit(parts.unit, dimension);
  if (!parts || (parts.unit && !unit)) throw new Unreadable(`Write ${EXAMPLES[dimension]}.`);
  const value = sign * amount(parts, dimension);
  if (parts.over && !unit && system === "si") {
    throw new Unreadable("A fraction suggests inches, but this field is in mm. Add the unit: 2-3/4 in.");
  }
  return unit ? inSystem(value, unit, dimension, system) : value;
}

/** Gives {value}, in the system's unit, or {fault}. */
export function readQuantity(text, dimension, system) {
  const [, sign, rest] = /^([+-]?) ?(.*)$/.exec(plain(text));
  try {
    const value = measure(rest, sign === "-" ? -1 : 1, dimension, system) + 0;
    if (dimension === "count" ? Number.isSafeInteger(value) : Number.isFinite(value)) return { value };
    throw new Unreadable(`Write ${EXAMPLES[dimension]}.`);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { fault: `“${text.slice(0, 30)}” cannot be read. ${error.message}` };
  }
}
