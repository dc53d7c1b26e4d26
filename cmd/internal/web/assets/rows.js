/** @import {Corrections} from "./shapes.js" */
import { button, el } from "./dom.js";

/** A wider table shows only so many columns. The others can be named under "Columns of names". */
const mostColumns = 40;
const longestCell = 30;

/** @param {string} cell */
const shorten = (cell) => (cell.length > longestCell ? `${cell.slice(0, longestCell - 1)}…` : cell);

/**
 * Shows a table's first rows, and lets the two columns of names be picked by clicking.
 * @param {string[][]} rows
 * @param {Corrections} current
 * @param {(picked: Corrections) => void} read
 */
export function columnPicker(rows, current, read) {
  const width = Math.min(Math.max(...rows.map((row) => row.length)), mostColumns);
  const columns = Array.from({ length: width }, (_, at) => at);
  let picked = (current.columns ?? "")
    .split(",")
    .map((column) => Number(column) - 1)
    .filter((at) => columns.includes(at));
  const apply = button(
    "Read ties from these two",
    () => read({ columns: picked.map((at) => at + 1).join(","), layout: "" }),
    { class: "use-columns" },
  );
  const asLists = button("Each row is a person and their contacts", () => read({ columns: "", layout: "lists" }), {
    class: "as-lists",
  });
  const heads = columns.map((at) => button(`Column ${at + 1}`, () => toggle(at), { "data-column": String(at + 1) }));
  const cells = rows.map((row) => columns.map((at) => el("td", {}, shorten(row[at] ?? ""))));

  /** @param {number} at */
  function toggle(at) {
    picked = picked.includes(at) ? picked.filter((other) => other !== at) : [...picked.slice(-1), at];
    refresh();
  }

  function refresh() {
    for (const at of columns) {
      heads[at].ariaPressed = String(picked.includes(at));
      for (const row of cells) row[at].classList.toggle("picked", picked.includes(at));
    }
    apply.disabled = picked.length !== 2;
  }

  refresh();
  const table = el(
    "table",
    { class: "rows" },
    el("thead", {}, el("tr", {}, ...heads.map((head) => el("th", { scope: "col" }, head)))),
    el("tbody", {}, ...cells.map((row) => el("tr", {}, ...row))),
  );
  return [
    el("h3", {}, "The file’s first rows"),
    el(
      "p",
      { class: "muted small" },
      "To say which two columns hold the people, click their headings. Or say that it lists contacts.",
    ),
    el("div", { class: "scroller" }, table),
    el("div", { class: "tools" }, apply, current.layout !== "lists" && asLists),
  ];
}
