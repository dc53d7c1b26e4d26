/** @import {Amendment, Corrections, Opened} from "./shapes.js" */
import { button, el, listOf } from "./dom.js";
import { choice, field, formOf, textInput } from "./fields.js";

/** More suggestions than this wait until those are dealt with. */
const mostSuggested = 8;

/** Each kind of correction, with the labels of its one or two names. */
const kinds = {
  "add-tie": ["Add a tie, or a new person", "Between", "And (may be new)"],
  "remove-tie": ["Remove a tie", "Between", "And"],
  "remove-person": ["Remove a person", "Who", ""],
  same: ["Merge two who are one person", "Keep", "Merge into them"],
  rename: ["Rename a person", "New name", "Old name"],
};

/** @param {Amendment} amendment */
function describe({ kind, person, other }) {
  if (kind === "remove-person") return `Removed ${person}.`;
  return `${kind === "add-tie" ? "Added a" : "Removed the"} tie ${person} – ${other}.`;
}

/** @param {string} text @param {string} label @param {() => void} action */
export const itemWith = (text, label, action) =>
  el(
    "li",
    {},
    `${text} `,
    button(label, action, { class: "plain link underlined", "aria-label": `${label}: ${text}` }),
  );

/**
 * People who may be one, each with a button that merges them.
 * @param {Opened} network
 * @param {(changes: Corrections) => void} correct
 */
export function aliasesOf({ reading }, correct) {
  const { aliases = [], corrections } = reading;
  const merge = (/** @type {string[]} */ ids) => correct({ same: [...(corrections.same ?? []), ids] });
  if (aliases.length === 0) return null;
  return el(
    "div",
    { id: "aliases", class: "stack" },
    el("h3", {}, "Are these the same person?"),
    el("p", { class: "muted small" }, "Someone who counts as two looks less exposed."),
    el("ul", {}, ...aliases.slice(0, mostSuggested).map((ids) => itemWith(listOf(ids), "Merge", () => merge(ids)))),
    aliases.length > mostSuggested && el("p", { class: "muted small" }, `And ${aliases.length - mostSuggested} more.`),
  );
}

/**
 * A form that corrects people and ties, and the corrections so far, each of which can be undone.
 * @param {Opened} network
 * @param {(changes: Corrections) => void} correct
 */
export function amendmentsOf({ reading }, correct) {
  const { same = [], amendments = [] } = reading.corrections;
  const names = ["person", "other"].map((name) => textInput("", () => {}, { name, list: "names", required: "" }));
  const fields = names.map((input) => field("", input));
  const offered = Object.entries(kinds).filter(([name]) => name !== "rename" || reading.kind !== "exports");
  const kind = choice(
    offered.map(([name, [label]]) => [name, label]),
    "add-tie",
    relabel,
    { name: "kind" },
  );

  function relabel() {
    const [, ...labels] = kinds[/** @type {keyof kinds} */ (kind.value)];
    for (const [i, label] of labels.entries()) {
      fields[i].firstChild?.replaceWith(el("span", {}, label));
      fields[i].hidden = names[i].disabled = !label;
    }
  }

  function submit() {
    const [person, other] = names.map((input) => input.value.trim());
    // Of groups that share an id the earlier leads, so the newest goes first.
    if (kind.value === "same" || kind.value === "rename") return correct({ same: [[person, other], ...same] });
    correct({ amendments: [...amendments, { kind: /** @type {Amendment["kind"]} */ (kind.value), person, other }] });
  }

  relabel();
  const made = [
    ...same.map(([kept, ...others], at) =>
      itemWith(`${listOf(others)} counts as ${kept}.`, "Undo", () => correct({ same: same.toSpliced(at, 1) })),
    ),
    ...amendments.map((amendment, at) =>
      itemWith(describe(amendment), "Undo", () => correct({ amendments: amendments.toSpliced(at, 1) })),
    ),
  ];
  return [
    el("p", { class: "muted small" }, "For where the record is wrong. Your own file is never changed."),
    formOf(
      { class: "stack" },
      submit,
      field("Correction", kind),
      el("div", { class: "pairs" }, ...fields),
      el("button", { class: "amend" }, "Make the correction"),
    ),
    made.length > 0 && el("ul", { id: "amended" }, ...made),
  ];
}
