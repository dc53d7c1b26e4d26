/** @import {Drawing} from "./types.js" */
import { button, el, glossaryOf, put } from "./dom.js";
import { colourOf, glyphOf } from "./paint.js";

/**
 * A sortable table of everyone's ranks.
 * @param {Drawing} drawing
 * @param {(person: number) => void} pick
 */
export function rankTable({ people, measures, circle }, pick) {
  const page = 10;
  /** @type {{name: string, compare: (a: number, b: number) => number}[]} */
  const columns = [
    { name: "person", compare: (a, b) => people[a].id.localeCompare(people[b].id, undefined, { numeric: true }) },
    ...measures.map((measure, m) => ({
      name: measure.name,
      compare: (/** @type {number} */ a, /** @type {number} */ b) => people[a].ranks[m] - people[b].ranks[m],
    })),
    { name: "community", compare: (a, b) => people[a].community - people[b].community },
  ];
  let sortedBy = 1;
  let direction = 1;
  let shown = page;
  const body = el("tbody");
  const more = button("Show more", () => {
    shown *= 4;
    refresh();
  });
  const heads = columns.map((column, i) =>
    el(
      "th",
      { scope: "col" },
      button(
        column.name,
        () => {
          direction = sortedBy === i ? -direction : 1;
          sortedBy = i;
          refresh();
        },
        { class: "plain" },
      ),
    ),
  );

  /** @param {number} v */
  function row(v) {
    const person = people[v];
    const glyph = el("span", { "aria-hidden": "true" }, `${glyphOf(person.community)} `);
    glyph.style.color = colourOf(person.community);
    return el(
      "tr",
      {},
      el(
        "th",
        { scope: "row" },
        button(person.id, () => pick(v), { class: "plain link" }),
      ),
      ...person.ranks.map((rank, m) =>
        person.ranges
          ? el("td", {}, [...new Set(person.ranges[m])].join("–"), el("small", {}, ` ${rank}`))
          : el("td", {}, String(rank), el("small", {}, ` ${person.scores[m].toPrecision(2)}`)),
      ),
      el("td", {}, glyph, String(person.community + 1)),
    );
  }

  function refresh() {
    const order = direction > 0 ? "ascending" : "descending";
    heads.forEach((head, i) => head.setAttribute("aria-sort", i === sortedBy ? order : "none"));
    put(
      body,
      ...[...people.keys()]
        .sort((a, b) => direction * columns[sortedBy].compare(a, b))
        .slice(0, shown)
        .map(row),
    );
    more.hidden = shown >= people.length;
  }

  refresh();
  const key = circle ? `${circle} The middle is in grey.` : "Ranks as the network stands, with scores in grey.";
  return [
    el("h2", {}, "Who stands out"),
    el("p", { class: "muted" }, `${key} Rank 1 is the most exposed.`),
    el("div", { class: "scroller" }, el("table", { id: "ranks" }, el("thead", {}, el("tr", {}, ...heads)), body)),
    more,
    glossaryOf(measures),
  ];
}
