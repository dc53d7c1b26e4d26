/** @import {Corrections, Failure} from "./shapes.js" */
import { JobError } from "./api.js";
import { button, count, el } from "./dom.js";
import { field, formOf, textInput } from "./fields.js";
import { correctable, readingForm } from "./readingform.js";
import { columnPicker } from "./rows.js";
import { sentenceOf } from "./status.js";

/**
 * Whether saying how to read a file may resolve a failure.
 * @param {unknown} error
 * @returns {error is JobError}
 */
export function canCorrect(error) {
  if (!(error instanceof JobError)) return false;
  return error.failure.needs === "owner" || !!error.failure.options?.some((option) => correctable.includes(option));
}

/** @param {NonNullable<Failure["readings"]>[number]} reading @param {() => void} choose */
function readingCard({ description, people, ties, first_ties }, choose) {
  return el(
    "div",
    { class: "card reading" },
    el("h3", {}, `Each row is ${description}`),
    el("p", {}, `${count(people, "person", "people")} and ${count(ties, "tie")}, such as:`),
    el("ul", {}, ...first_ties.map((pair) => el("li", {}, pair.join(" – ")))),
    button("Read it this way", choose, { class: "primary" }),
  );
}

/** @param {Corrections} tried @param {(corrections: Corrections) => void} retry */
function ownerForm(tried, retry) {
  const me = textInput(tried.me ?? "", () => {}, { id: "owner", required: "" });
  return formOf(
    { class: "stack" },
    () => retry({ ...tried, me: me.value }),
    field("Whose export is this?", me, "A list of contacts does not say whose it is. Give that person’s name."),
    el("button", { class: "primary" }, "Read it as theirs"),
  );
}

/**
 * What stands in the place of a file that cannot be read without the user's help.
 * @param {JobError} error
 * @param {Corrections} tried
 * @param {string[]} formats
 * @param {{retry: (corrections: Corrections) => void, back: () => void}} on
 */
export function unreadScreen(error, tried, formats, on) {
  const { rows, readings, needs } = error.failure;
  const title = readings ? "This table can be read in two ways" : "This file needs a word from you";
  const why = readings
    ? "They give different networks, and graphveil will not guess. Which is right?"
    : sentenceOf(error);
  const form = readingForm(tried, { kind: "unread", formats }, on.retry);
  const others = el("details", { class: "card" }, el("summary", {}, "Other ways to read it"), form);
  others.open = !rows && !needs;
  return [
    button("← Back", on.back, { class: "plain link" }),
    el("h2", { tabindex: "-1" }, title),
    el("p", { id: "why-unread" }, why),
    needs === "owner" && el("div", { class: "card" }, ownerForm(tried, on.retry)),
    readings &&
      el(
        "div",
        { class: "ways" },
        ...readings.map((reading) =>
          readingCard(reading, () => on.retry({ ...tried, layout: reading.layout, columns: reading.columns })),
        ),
      ),
    rows && el("div", { class: "card" }, ...columnPicker(rows, tried, (picked) => on.retry({ ...tried, ...picked }))),
    others,
  ];
}
