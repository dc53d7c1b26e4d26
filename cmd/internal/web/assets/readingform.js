/** @import {Corrections, TextCorrection} from "./shapes.js" */
import { el } from "./dom.js";
import { choice, field, formOf, numberInput, textInput, tick } from "./fields.js";

/** The options that the form has a control for. Its labels are those in wording.go. */
export const correctable = [
  ...["Direction", "Header", "Layout", "Columns", "Sheet", "Encoding", "Format", "Weighted", "Weight", "Time"],
  ...["Since", "Until", "DateOrder", "Me", "MaxGroup"],
];

/**
 * A form that says how to read a file. It has the controls that have a meaning for the kind of source.
 * @param {Corrections} current
 * @param {{kind: string, formats: string[]}} source
 * @param {(corrections: Corrections) => void} read
 */
export function readingForm(current, { kind, formats }, read) {
  const chosen = { ...current };
  /** @param {TextCorrection} name @param {string} placeholder */
  const text = (name, placeholder = "") =>
    textInput(chosen[name] ?? "", (value) => Object.assign(chosen, { [name]: value }), { name, placeholder });
  /** @param {TextCorrection} name @param {string} automatic @param {Record<string, string>} labels */
  const among = (name, automatic, labels) =>
    choice(
      [["", automatic], ...Object.entries(labels)],
      chosen[name] ?? "",
      (value) => Object.assign(chosen, { [name]: value }),
      { name },
    );
  const layouts = { ties: "one tie", lists: "a person and their contacts", matrix: "a row of a matrix" };
  const dateOrders = { dmy: "day first", mdy: "month first", ...(kind === "file" ? {} : { ymd: "year first" }) };
  const maxGroup = numberInput(chosen.maxGroup || null, (value) => Object.assign(chosen, { maxGroup: value ?? 0 }), {
    min: "2",
    placeholder: "20",
  });
  const weighted = tick("Count weights", !!chosen.weighted, (checked) => Object.assign(chosen, { weighted: checked }));

  /** @type {[kinds: string, control: HTMLElement][]} */
  const controls = [
    ["file exports unread", field("From", text("since", "such as 2024-01-31"))],
    ["file exports unread", field("Before", text("until", "such as 2025-01-01"))],
    [
      "file exports unread sample saved",
      field("Ties run", among("direction", "as the file says", { directed: "one way", undirected: "both ways" })),
    ],
    ["file exports unread", field("Dates", among("dateOrder", "find out", dateOrders))],
    ["file unread", field("Each row", among("layout", "find out", layouts))],
    ["file unread", field("First row", among("header", "find out", { header: "column names", tie: "a tie" }))],
    ["file unread", field("Columns of names", text("columns", "such as 1,3"))],
    ["file unread", field("Column of weights", text("weight", "name or number"))],
    ["file unread", field("Column of times", text("time", "name or number"))],
    ["file unread", field("Sheet", text("sheet", "name or number"))],
    ["exports unread", field("Whose export", text("me", "name or address"))],
    ["exports unread", field("Most people in a message", maxGroup)],
    ["file exports unread", field("Encoding", text("encoding", "such as windows-1250"))],
    ["file unread", field("Format", among("format", "find out", Object.fromEntries(formats.map((f) => [f, f]))))],
    ["unread", weighted],
  ];
  const shown = controls.filter(([kinds]) => kinds.split(" ").includes(kind)).map(([, control]) => control);
  return formOf(
    { class: "stack corrections" },
    () => read(chosen),
    el("div", { class: "pairs" }, ...shown),
    el("button", { class: "reread" }, "Read again"),
  );
}
