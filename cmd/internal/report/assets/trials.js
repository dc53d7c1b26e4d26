/** @import {CheckView} from "./types.js" */
import { el, paragraphs, tableOf } from "./dom.js";

/** The verdict of the trials, with the plan's own goals that it misses. @param {CheckView} check */
export function verdictOf({ verdict, summary, missed }) {
  return [el("p", { class: verdict === "holds" ? "good" : "warning" }, summary), ...paragraphs(missed, "warning")];
}

/** A plan's trials, each with its sentence. @param {CheckView} check */
export function trialsOf(check) {
  const { table, sentences, notes, bystanders } = check;
  const rows = (table.rows ?? []).map((row, i) => [...row, sentences[i]]);
  return [
    el("h2", { tabindex: "-1" }, "Does it hold?"),
    el("p", { class: "muted" }, "Each trial tries the whole plan against something that it was not made for."),
    ...verdictOf(check),
    ...paragraphs(bystanders, ""),
    rows.length > 0 && tableOf({ caption: table.caption, header: [...table.header, "in words"], rows }),
    ...paragraphs(notes, "muted small"),
  ];
}
