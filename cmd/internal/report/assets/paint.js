/** @import {Drawing} from "./types.js" */

/** @typedef {{x: number, y: number}} Spot */
/** @typedef {{from: number, to: number, kind: "add" | "remove" | "hidden" | "stay", latest: boolean}} Mark */

// Paul Tol's muted scheme, which stays distinct under colour blindness. Red is kept for removed ties.
const communityColours = [
  "#4477aa",
  "#44aa99",
  "#ddaa33",
  "#aa4499",
  "#66ccee",
  "#999933",
  "#332288",
  "#117733",
  "#bb8866",
];
// A shape is turned by a share of the angle between its corners, and stretched to look as large as the circle.
const shapes = [
  { glyph: "●", corners: 0, turn: 0, stretch: 1 },
  { glyph: "■", corners: 4, turn: 0.5, stretch: 1.25 },
  { glyph: "◆", corners: 4, turn: 0, stretch: 1.25 },
  { glyph: "▲", corners: 3, turn: -0.75, stretch: 1.4 },
];
const markStyles = {
  add: { colour: "#0b6b3a", dash: [7, 5] },
  remove: { colour: "#d11a2a", dash: [] },
  hidden: { colour: "#6b3fa0", dash: [2, 4] },
  stay: { colour: "#1c2333", dash: [] },
};

/** @param {number} community */
export const colourOf = (community) => communityColours[community % communityColours.length];

/** Shapes tell communities apart where colours do not. @param {number} community */
export const glyphOf = (community) => shapes[community % shapes.length].glyph;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Spot} at
 * @param {number} radius
 * @param {number} community
 */
export function paintPerson(pen, { x, y }, radius, community) {
  pen.beginPath();
  const { corners, turn, stretch } = shapes[community % shapes.length];
  if (corners === 0) pen.arc(x, y, radius, 0, 2 * Math.PI);
  for (let i = 0; i < corners; i++) {
    const angle = (2 * Math.PI * (i + turn)) / corners;
    pen.lineTo(x + stretch * radius * Math.cos(angle), y + stretch * radius * Math.sin(angle));
  }
  pen.closePath();
  pen.fillStyle = colourOf(community);
  pen.fill();
  if (radius > 2.5) {
    pen.strokeStyle = "#fff";
    pen.lineWidth = 1;
    pen.stroke();
  }
}

/**
 * Paints every tie and person: the slow part, which the canvas keeps as a bitmap.
 * @param {CanvasRenderingContext2D} pen
 * @param {Drawing} drawing
 * @param {Spot[]} spots
 * @param {number[]} radii
 */
export function paintNetwork(pen, { ties, people, directed }, spots, radii) {
  const batch = 400; // one long path is far slower to stroke than many short ones
  pen.strokeStyle = pen.fillStyle = `rgba(70, 84, 110, ${Math.max(0.05, Math.min(0.3, 7 / Math.sqrt(ties.length)))})`;
  pen.lineWidth = ties.length > 10000 ? 1 / pen.getTransform().a : 1;
  for (let start = 0; start < ties.length; start += batch) {
    pen.beginPath();
    for (let i = start; i < Math.min(start + batch, ties.length); i += 2) {
      const from = spots[ties[i]];
      const to = spots[ties[i + 1]];
      pen.moveTo(from.x, from.y);
      pen.lineTo(to.x, to.y);
      if (directed && ties.length < 4000) traceArrow(pen, from, to, radii[ties[i + 1]], 5);
    }
    pen.stroke();
  }
  for (let v = people.length - 1; v >= 0; v--) paintPerson(pen, spots[v], radii[v], people[v].community);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Spot} from
 * @param {Spot} to
 * @param {number} gap
 * @param {number} size
 */
function traceArrow(pen, from, to, gap, size) {
  const angle = Math.atan2(from.y - to.y, from.x - to.x);
  const x = to.x + (gap + 2) * Math.cos(angle);
  const y = to.y + (gap + 2) * Math.sin(angle);
  pen.moveTo(x + size * Math.cos(angle - 0.45), y + size * Math.sin(angle - 0.45));
  pen.lineTo(x, y);
  pen.lineTo(x + size * Math.cos(angle + 0.45), y + size * Math.sin(angle + 0.45));
}

/**
 * A removed tie is crossed out as well as red.
 * @param {CanvasRenderingContext2D} pen
 * @param {Mark} mark
 * @param {Spot[]} spots
 * @param {number | null} arrowGap
 */
export function paintMark(pen, mark, spots, arrowGap) {
  const from = spots[mark.from];
  const to = spots[mark.to];
  pen.strokeStyle = markStyles[mark.kind].colour;
  pen.lineWidth = mark.latest ? 4 : 2;
  pen.setLineDash(markStyles[mark.kind].dash);
  pen.beginPath();
  pen.moveTo(from.x, from.y);
  pen.lineTo(to.x, to.y);
  pen.stroke();
  pen.setLineDash([]);
  pen.beginPath();
  if (arrowGap !== null) traceArrow(pen, from, to, arrowGap, 9);
  for (const slant of mark.kind === "remove" ? [5, -5] : []) {
    pen.moveTo((from.x + to.x) / 2 - 5, (from.y + to.y) / 2 - slant);
    pen.lineTo((from.x + to.x) / 2 + 5, (from.y + to.y) / 2 + slant);
  }
  pen.stroke();
}

/**
 * Writes each label that does not cover an earlier one.
 * @param {CanvasRenderingContext2D} pen
 * @param {{text: string, at: Spot, radius: number, bold: boolean}[]} labels
 * @param {number} width of the canvas
 */
export function paintLabels(pen, labels, width) {
  /** @type {{x: number, y: number, half: number}[]} */
  const taken = [];
  Object.assign(pen, {
    textAlign: "center",
    lineJoin: "round",
    lineWidth: 3.5,
    strokeStyle: "rgba(255, 255, 255, 0.92)",
    fillStyle: "#1c2333",
  });
  for (const { text, at, radius, bold } of labels) {
    pen.font = `${bold ? 700 : 400} 12px system-ui, sans-serif`;
    const shown = text.length > 28 ? `${text.slice(0, 27)}…` : text;
    const half = pen.measureText(shown).width / 2 + 2;
    const x = Math.max(half, Math.min(width - half, at.x));
    const y = at.y - radius - 6;
    if (
      Math.abs(x - at.x) > half ||
      taken.some((box) => Math.abs(box.y - y) < 14 && Math.abs(box.x - x) < box.half + half)
    )
      continue;
    taken.push({ x, y, half });
    pen.strokeText(shown, x, y);
    pen.fillText(shown, x, y);
  }
}
