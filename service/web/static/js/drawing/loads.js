// The symbols for a load case at the origin. They carry no text: the figures are in the caption.

import { svg } from "../dom.js";

const head = (at) => `M${at} 0l-9 -4v8z`;

function arrow(x, y, length, heads, style) {
  if (!x && !y) return null;
  return svg("g", { class: style, transform: `rotate(${(-Math.atan2(y, x) * 180) / Math.PI})` },
    svg("path", { d: `M8 0H${length - 6}` }),
    svg("path", { class: "head", d: head(length) + (heads === 2 ? head(length - 8) : "") }));
}

/** A moment is a double-headed vector, by the right-hand rule; tension is a dot coming out, compression a cross. */
export function loadSymbols(load, x, y) {
  return svg("g", { class: "load", transform: `translate(${x} ${y})` },
    arrow(load.moment_x ?? 0, load.moment_y ?? 0, 56, 2, "moment"),
    arrow(load.shear_x ?? 0, load.shear_y ?? 0, 38, 1, "shear"),
    Boolean(load.torsion) && svg("g", { class: "moment", transform: `scale(1 ${Math.sign(load.torsion)})` },
      svg("path", { d: "M0 20A20 20 0 1 0 -20 0" }),
      svg("path", { class: "head", d: "M-20 8l-4 -9h8z" })),
    Boolean(load.tension) && [
      svg("circle", { r: 6, class: "axial" }),
      load.tension > 0 ? svg("circle", { r: 2, class: "head" }) : svg("path", { d: "M-4 -4l8 8M4 -4l-8 8" }),
    ]);
}
