/** @import {Chart, Series} from "./types.js" */
import { el, svg } from "./dom.js";

// Lines differ in both colour and dashes. Their numbers differ, so a pair recurs only after 56 lines.
const lineColours = 8;
const dashes = ["", "7 3", "2 3", "9 3 2 3", "1 2", "13 3", "4 4"];

/** The class that colours a line. @param {number} line */
const classOfLine = (line) => `line-${line % lineColours}`;

/** Round numbers that span a range. @param {number} low @param {number} high @param {number} leastStep */
function ticksOver(low, high, leastStep) {
  const rough = Math.max((high - low) / 4, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step + 1e-9);
  const count = Math.max(Math.ceil(high / step - 1e-9) - first, 1);
  return Array.from({ length: count + 1 }, (_, i) => Number(((first + i) * step).toPrecision(10)));
}

/** The ticks of the vertical axis. @param {Chart} chart @param {number[]} values */
function valueTicks(chart, values) {
  if (chart.ranks) return [...new Set(ticksOver(1, Math.max(...values, 2), 1).map((tick) => Math.max(tick, 1)))];
  const low = Math.min(...values, chart.unit ? 80 : 0); // percentages stay near 100
  return [...new Set(ticksOver(low, Math.max(...values, low + 0.1), 0.01).map((tick) => Math.max(tick, 0)))];
}

/**
 * A line chart by step, with each line's value at the step reached.
 * @param {Chart} chart
 * @param {Chart[]} scaledWith charts that share its axes
 * @param {number} position
 */
export function lineChart(chart, scaledWith, position) {
  const [left, right, top, bottom] = [40, 348, 10, 140];
  const points = scaledWith.flatMap((c) => c.series.flatMap((s) => s.points));
  const ranges = scaledWith.flatMap((c) => c.series.flatMap((s) => s.ranges ?? []));
  const values = [...points.map((p) => p[1]), ...ranges.flat()];
  const last = Math.max(...points.map((p) => p[0]), 1);
  const ticks = valueTicks(chart, values);
  const share = (/** @type {number} */ value) => (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]);
  const x = (/** @type {number} */ step) => left + ((right - left) * step) / last;
  const y = (/** @type {number} */ value) => top + (bottom - top) * (chart.ranks ? share(value) : 1 - share(value));
  const reached = chart.series.map((s) => s.points.findLast((p) => p[0] <= position) ?? s.points[0]);
  const stroke = (/** @type {number} */ i) => ({
    class: classOfLine(i),
    stroke: "currentColor",
    "stroke-dasharray": dashes[i % dashes.length],
    "stroke-width": 2,
    fill: "none",
  });
  const figure = (/** @type {number} */ value) =>
    (chart.ranks || chart.unit ? value.toFixed(0) : value.toFixed(2)) + chart.unit;
  /** The outline of a line's ranges: out along the low ends, and back along the high. @param {Series} s */
  const band = ({ points, ranges = [] }) => {
    const edge = (/** @type {number} */ end) => ranges.map((range, at) => `${x(points[at][0])},${y(range[end])}`);
    return [...edge(0), ...edge(1).reverse()].join(" ");
  };
  /** A line's value at the step reached, or its range there. @param {Series} s @param {number} i */
  const reading = (s, i) => {
    const range = s.ranges?.[s.points.indexOf(reached[i])];
    return range ? [...new Set(range)].join("–") : figure(reached[i][1]);
  };

  const picture = svg(
    "svg",
    { viewBox: "0 0 360 174", role: "img", "aria-label": `${chart.title}, by step` },
    ...ticks.flatMap((tick) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: y(tick), y2: y(tick) }),
      svg("text", { x: left - 6, y: y(tick) + 4, "text-anchor": "end" }, tick + chart.unit),
    ]),
    ...ticksOver(0, last, 1)
      .filter((tick) => tick <= last)
      .map((tick) => svg("text", { x: x(tick), y: bottom + 16, "text-anchor": "middle" }, String(tick))),
    svg("text", { x: (left + right) / 2, y: bottom + 31, "text-anchor": "middle" }, "steps done"),
    svg("line", {
      class: "now",
      x1: x(Math.min(position, last)),
      x2: x(Math.min(position, last)),
      y1: top - 4,
      y2: bottom + 4,
    }),
    ...chart.series.flatMap((s, i) =>
      s.ranges
        ? [svg("polygon", { points: band(s), class: classOfLine(i), fill: "currentColor", "fill-opacity": 0.12 })]
        : [],
    ),
    ...chart.series.flatMap((s, i) => [
      svg("polyline", {
        ...stroke(i),
        "stroke-linejoin": "round",
        points: s.points.map(([step, value]) => `${x(step)},${y(value)}`).join(" "),
      }),
      svg("circle", {
        cx: x(reached[i][0]),
        cy: y(reached[i][1]),
        r: 3.5,
        class: classOfLine(i),
        fill: "currentColor",
      }),
    ]),
  );
  const key = chart.series.map((s, i) =>
    el(
      "li",
      {},
      svg(
        "svg",
        { viewBox: "0 0 22 8", "aria-hidden": "true" },
        svg("line", { ...stroke(i), x1: 0, x2: 22, y1: 4, y2: 4 }),
      ),
      `${s.name} `,
      el("b", {}, reading(s, i)),
    ),
  );
  return el(
    "figure",
    { class: "chart" },
    el("figcaption", {}, chart.title),
    picture,
    el("ul", { class: "key" }, ...key),
  );
}
