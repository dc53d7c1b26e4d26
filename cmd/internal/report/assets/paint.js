/** @import {Drawing} from "./types.js" */

/** @typedef {{x: number, y: number}} Spot */
/**
 * @typedef {object} Mark a tie that is picked out
 * @property {number} from
 * @property {number} to
 * @property {"add" | "remove" | "hidden" | "stay" | "exposing"} kind
 * @property {boolean} [faint]
 * @property {string} [badge] makes it bold, and is written on it
 */

/** The style sheet has so many colours for communities. */
const communityColours = 9;
/** @type {Map<string, string>} */
const palette = new Map();
export const darkScheme = matchMedia("(prefers-color-scheme: dark)");
darkScheme.addEventListener("change", () => palette.clear());

/** Looks a colour up in the style sheet, which has one for each scheme. @param {string} name */
export function colour(name) {
  if (!palette.has(name)) palette.set(name, getComputedStyle(document.documentElement).getPropertyValue(`--${name}`));
  return palette.get(name) ?? "";
}

// A shape is turned by a share of the angle between its corners, and stretched to look as large as the circle.
const shapes = [
  { glyph: "●", corners: 0, turn: 0, stretch: 1 },
  { glyph: "■", corners: 4, turn: 0.5, stretch: 1.25 },
  { glyph: "◆", corners: 4, turn: 0, stretch: 1.25 },
  { glyph: "▲", corners: 3, turn: -0.75, stretch: 1.4 },
];
const markStyles = {
  add: { colour: "added", dash: [7, 5] },
  remove: { colour: "removed", dash: [] },
  hidden: { colour: "secret", dash: [2, 4] },
  stay: { colour: "ink", dash: [] },
  exposing: { colour: "caution", dash: [] },
};
/** Weights are drawn in so many widths, since ties of one width are painted together. */
const widthClasses = 6;

/** The name of a community's colour. @param {number} community */
export const colourOf = (community) => `community-${community % communityColours}`;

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
  pen.fillStyle = colour(colourOf(community));
  pen.fill();
  if (radius > 2.5) {
    pen.strokeStyle = colour("stage");
    pen.lineWidth = 1;
    pen.stroke();
  }
}

/**
 * Lists the ties of each width, by the root of their weight against the heaviest few. Without weights all are in one.
 * @param {Drawing} drawing
 */
function tiesByWidth({ ties, weights }) {
  const all = Array.from({ length: ties.length / 2 }, (_, tie) => tie);
  const sorted = Float32Array.from(weights ?? []).sort();
  const heavy = sorted[Math.floor(0.99 * sorted.length)];
  if (!weights || sorted[0] === sorted.at(-1)) return [all];
  /** @type {number[][]} */
  const classes = Array.from({ length: widthClasses }, () => []);
  for (const tie of all) {
    const share = Math.sqrt(weights[tie] / heavy);
    classes[Math.min(Math.floor(share * widthClasses), widthClasses - 1)].push(tie);
  }
  return classes;
}

/**
 * Paints every tie and person: the slow part, which the canvas keeps as a bitmap.
 * @param {CanvasRenderingContext2D} pen
 * @param {Drawing} drawing
 * @param {Spot[]} spots
 * @param {number[]} radii
 */
export function paintNetwork(pen, drawing, spots, radii) {
  const { ties, people, directed } = drawing;
  const batch = 200; // one long path is far slower to stroke than many short ones
  const usualAlpha = Math.max(0.05, Math.min(0.4, 7 / Math.sqrt(ties.length)));
  const usualWidth = ties.length > 10000 ? 1 / pen.getTransform().a : 1;
  const classes = tiesByWidth(drawing);
  pen.strokeStyle = colour("tie");
  classes.forEach((members, heaviness) => {
    const isWeighted = classes.length > 1;
    pen.lineWidth = isWeighted ? usualWidth * (0.7 + 0.7 * heaviness) : usualWidth;
    pen.globalAlpha = isWeighted ? Math.min(usualAlpha * (0.6 + 0.5 * heaviness), 0.65) : usualAlpha;
    for (let start = 0; start < members.length; start += batch) {
      pen.beginPath();
      for (const tie of members.slice(start, start + batch)) {
        const [from, to] = [ties[2 * tie], ties[2 * tie + 1]];
        pen.moveTo(spots[from].x, spots[from].y);
        pen.lineTo(spots[to].x, spots[to].y);
        if (directed && ties.length < 4000) traceArrow(pen, spots[from], spots[to], radii[to], 5);
      }
      pen.stroke();
    }
  });
  pen.globalAlpha = 1;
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
  pen.strokeStyle = colour(markStyles[mark.kind].colour);
  pen.lineWidth = mark.badge ? 4 : 2.2;
  pen.globalAlpha = mark.faint && !mark.badge ? 0.35 : 1;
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
  pen.globalAlpha = 1;
}

/**
 * Writes a step's number on its tie, beside the cross of a removed one.
 * @param {CanvasRenderingContext2D} pen
 * @param {Mark} mark
 * @param {Spot[]} spots
 */
export function paintBadge(pen, { from, to, kind, badge = "" }, spots) {
  const [a, b] = [spots[from], spots[to]];
  const length = Math.max(Math.hypot(b.x - a.x, b.y - a.y), 1);
  // It stands to the lower side, since names stand above people.
  const aside = (b.x >= a.x ? 16 : -16) / length;
  const x = (a.x + b.x) / 2 - aside * (b.y - a.y);
  const y = (a.y + b.y) / 2 + aside * (b.x - a.x);
  pen.beginPath();
  pen.arc(x, y, 10, 0, 2 * Math.PI);
  pen.fillStyle = colour(markStyles[kind].colour);
  pen.fill();
  Object.assign(pen, { fillStyle: colour("stage"), font: "700 12px system-ui, sans-serif", textAlign: "center" });
  pen.fillText(badge, x, y + 4);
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
    strokeStyle: colour("stage"),
    fillStyle: colour("ink"),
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
