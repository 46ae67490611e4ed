// Places the plan on the page. The plate and anchors are to scale; a far edge is drawn nearer, so that they stay legible.

const TO_SCALE = 3; // times the reach of the plate and anchors
const BEYOND = 1.45; // how far the concrete is shown where it has no edge, likewise
const LOAD_ROOM = 50; // on the page, around the origin, so that no load arrow reaches a label

/** `reach` is [x, y] of the farthest thing that must be to scale; `box` is the page area. */
export function frame(reach, edges, box) {
  const core = Math.max(...reach);
  const limit = TO_SCALE * core;
  const squeeze = (value) =>
    Math.abs(value) <= limit ? value : Math.sign(value) * limit * (1.1 - (0.1 * limit) / Math.abs(value));
  const open = (half) => half + (BEYOND - 1) * core;
  const extent = (edge, half) => (edge ? Math.max(squeeze(edge), half) : open(half));
  const across = [extent(edges.x_neg, reach[0]), extent(edges.x_pos, reach[0])];
  const down = [extent(edges.y_neg, reach[1]), extent(edges.y_pos, reach[1])];
  const fitting = (room, [a, b]) => Math.min(room / (a + b), (room - LOAD_ROOM) / Math.max(a, b));
  const scale = Math.min(fitting(box.width, across), fitting(box.height, down));
  const [west, east, south, north] = [...across, ...down].map((each) => Math.max(each, LOAD_ROOM / scale));
  const originX = box.left + box.width / 2 + (scale * (west - east)) / 2;
  const originY = box.top + box.height / 2 + (scale * (north - south)) / 2;
  return {
    scale,
    x: (value) => originX + scale * squeeze(value),
    y: (value) => originY - scale * squeeze(value),
    isFar: (value) => Math.abs(value) > limit,
    left: originX - scale * west,
    right: originX + scale * east,
    top: originY - scale * north,
    bottom: originY + scale * south,
  };
}
