// The symbols for a load case at the origin. They carry no text: the figures are in the caption.

import { svg } from "../dom.js";

const head = (at) => `M${at} 0l-9 -4v8z`;

function arrow(x, y, [start, end], heads, style) {
  if (!x && !y) return null;
  return svg("g", { class: style, transform: `rotate(${(-Math.atan2(y, x) * 180) / Math.PI})` },
    svg("path", { d: `M${start} 0H${end - 6}` }),
    svg("path", { class: "head", d: head(end) + (heads === 2 ? head(end - 8) : "") }));
}

/** A moment is a double-headed vector, by the right-hand rule; tension is a dot coming out, compression a cross. */
export function loadSymbols(load, x, y, anchorRadius) {
  const ring = Math.min(anchorRadius + 4.5, 16); // around an anchor at the origin, not over it
  const arm = ring * Math.SQRT1_2;
  return svg("g", { class: "load", transform: `translate(${x} ${y})` },
    arrow(load.moment_x ?? 0, load.moment_y ?? 0, [ring, 56], 2, "moment"),
    arrow(load.shear_x ?? 0, load.shear_y ?? 0, [ring, 38], 1, "shear"),
    Boolean(load.torsion) && svg("g", { class: "moment", transform: `scale(1 ${Math.sign(load.torsion)})` },
      svg("path", { d: "M0 20A20 20 0 1 0 -20 0" }),
      svg("path", { class: "head", d: "M-20 8l-4 -9h8z" })),
    Boolean(load.tension) && [
      svg("circle", { r: ring }),
      load.tension > 0 ? svg("circle", { r: 2, class: "head" }) : svg("path", { d: `M${-arm} ${-arm}L${arm} ${arm}M${arm} ${-arm}L${-arm} ${arm}` }),
    ]);
}
