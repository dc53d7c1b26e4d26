/** @import {CheckView} from "./types.js" */
import { el, tableOf } from "./dom.js";

/**
 * A plan's trials, each with its sentence.
 * @param {CheckView} check
 */
export function trialsOf({ verdict, summary, table, sentences, notes, missed, bystanders }) {
  const rows = (table.rows ?? []).map((row, i) => [...row, sentences[i]]);
  return [
    el("h2", {}, "Does it hold?"),
    el("p", { class: verdict === "holds" ? "verdict" : "warning" }, summary),
    ...missed.map((sentence) => el("p", { class: "warning" }, sentence)),
    ...bystanders.map((sentence) => el("p", { class: "bystander" }, sentence)),
    rows.length > 0 && tableOf({ caption: table.caption, header: [...table.header, "in words"], rows }),
    ...notes.map((note) => el("p", { class: "muted small" }, note)),
  ];
}
