/** @import {Child} from "./dom.js" */
/** @import {Corrections, Opened} from "./shapes.js" */
import { aliasesOf, amendmentsOf } from "./amending.js";
import { button, byId, el } from "./dom.js";
import { tick } from "./fields.js";
import { doubtsOf, notesOf } from "./network.js";
import { readingForm } from "./readingform.js";
import { columnPicker } from "./rows.js";
import { surroundingsForm } from "./surroundings.js";

/** @param {string} id @param {string} title @param {boolean} open @param {Child[]} content */
function folded(id, title, open, ...content) {
  const details = el(
    "details",
    { id, class: "card" },
    el("summary", {}, title),
    el("div", { class: "stack" }, ...content),
  );
  // A card that the user had opened stays so when the network is read again.
  details.open = open || !!document.querySelector(`#${id}[open]`);
  return details;
}

/** @param {Opened} network @param {(changes: Corrections) => void} correct */
function weightsChoice({ reading }, correct) {
  if (!reading.info.has_weights && !reading.corrections.weighted) return null;
  const control = tick(
    "Count weights",
    !!reading.corrections.weighted,
    (weighted) => {
      // The box shows how the network is read, which has not changed until that has succeeded.
      /** @type {HTMLInputElement} */ (control.firstChild).checked = !weighted;
      correct({ weighted });
    },
    { id: "weighted" },
  );
  const why =
    "This network records how much people are in touch, and an analyst may count that. " +
    "With weights, a plan works against both kinds of analyst.";
  return el("div", { class: "field" }, control, el("small", {}, why));
}

/**
 * The first stage: what was read, and every way to correct it.
 * @param {Opened} network
 * @param {string[]} formats
 * @param {{correct: (changes: Corrections) => void, editCircle: () => void, next: () => void}} on
 */
export function readingStage(network, formats, on) {
  const { drawing, reading } = network;
  const { kind, rows, corrections, owner, own_view, summary } = reading;
  const ties = reading.info.first_ties.map((pair) => el("li", {}, pair.join(drawing.directed ? " → " : " – ")));
  const isFile = kind === "file" || kind === "exports";
  const notes = isFile && notesOf({ ...drawing, notes: drawing.notes.filter((note) => note !== summary) });
  const toCorrections = () => {
    for (const card of document.querySelectorAll("#rereading, #amending")) card.setAttribute("open", "");
    byId("rereading").querySelector("summary")?.focus({ preventScroll: true });
    byId("rereading").scrollIntoView();
  };
  const check = el(
    "section",
    { id: "reading", class: "card" },
    el("h2", { tabindex: "-1" }, "Was it read rightly?"),
    el("p", { class: "verdict" }, `${drawing.size}.`),
    !!summary && el("p", {}, summary),
    el("p", {}, ties.length ? "The first ties. Each should join two people who are in touch:" : "It has no ties."),
    el("ul", { id: "first-ties" }, ...ties),
    doubtsOf(drawing),
    notes &&
      el(
        "details",
        { class: "small", ...(kind === "file" && { open: "" }) },
        el("summary", {}, "What was assumed or left out"),
        notes,
      ),
    aliasesOf(network, on.correct),
    weightsChoice(network, on.correct),
    el(
      "div",
      { class: "tools" },
      button("Yes, go on", on.next, { id: "go-on", class: "primary" }),
      kind === "circle"
        ? button("Edit my circle", on.editCircle, { id: "edit-circle" })
        : button("No, correct it", toCorrections),
    ),
  );
  if (kind === "circle") return [check];

  const partOfMore = own_view
    ? `This looks like only what ${owner ?? "one person"} could see, ` +
      "so they come first in it whatever their real place. " +
      "Say how large the whole is, and ranks become ranges within that."
    : "If the file holds only one person’s surroundings, say how large the whole is. Ranks then become ranges.";
  return [
    check,
    folded(
      "larger",
      "It is part of a larger network",
      !!own_view || !!corrections.population,
      el("p", { class: "small" }, partOfMore),
      surroundingsForm(network, on.correct, true),
    ),
    folded(
      "rereading",
      isFile ? "Read it in another way, or only a window of time" : "Read it in another way",
      drawing.doubts.length > 0 && isFile,
      ...(rows ? columnPicker(rows, { ...corrections, layout: reading.info.layout }, on.correct) : []),
      readingForm(corrections, { kind, formats }, on.correct),
    ),
    folded("amending", "Correct people and ties", false, ...amendmentsOf(network, on.correct)),
  ];
}
