/** @import {Drawing} from "./types.js" */
/** @import {Mark} from "./paint.js" */
import { NetworkCanvas } from "./canvas.js";
import { button, el, put, select } from "./dom.js";

/** @typedef {Omit<Mark, "from" | "to"> & {from: string, to: string}} NamedMark */

/** @type {[Mark["kind"], string][]} */
const markNames = [
  ["remove", "tie to end"],
  ["add", "tie to make"],
  ["hidden", "tie to hide"],
  ["stay", "must stay"],
  ["exposing", "exposes most"],
];

/** The drawing, with its name, its key and its controls. It takes people by id. */
export class NetworkCard {
  element = el("section", { id: "network", class: "card" });
  /** @type {Drawing | null} */
  drawing = null;
  /** @type {Map<string, number>} */
  #places = new Map();
  #heading = el("div");
  #sizing = el("label", { class: "inline small" });
  #legend = el("p", { class: "legend" });
  #canvas;

  /** @param {(id: string) => void} pick */
  constructor(pick) {
    this.#canvas = new NetworkCanvas((v) => pick(this.drawing?.people[v].id ?? ""));
    const zoom = el(
      "div",
      { class: "zoom" },
      button("+", () => this.#canvas.zoom(1.4), { "aria-label": "Zoom in" }),
      button("−", () => this.#canvas.zoom(1 / 1.4), { "aria-label": "Zoom out" }),
      button("Fit", () => this.#canvas.fit()),
    );
    put(
      this.element,
      el("div", { class: "spread" }, this.#heading, this.#sizing),
      el("div", { class: "stage" }, this.#canvas.element),
      el("div", { class: "under" }, this.#legend, zoom),
    );
  }

  /** @param {Drawing} drawing */
  show(drawing) {
    if (drawing === this.drawing) return;
    this.drawing = drawing;
    this.#places = new Map(drawing.people.map((person, v) => [person.id, v]));
    put(
      this.#heading,
      el("h2", { id: "name" }, drawing.name),
      el("p", { id: "size", class: "muted" }, drawing.size),
      !!drawing.partial && el("p", { class: "warning" }, drawing.partial),
    );
    const measures = select(drawing.measures.map((measure, m) => [String(m), measure.name]));
    measures.addEventListener("change", () => this.#canvas.sizeBy(Number(measures.value)));
    put(this.#sizing, "Size by", measures);
    this.#canvas.show(drawing);
    this.highlight([], []);
  }

  /** Rings some people and marks some ties, in place of the last. @param {string[]} ids @param {NamedMark[]} ties */
  highlight(ids, ties) {
    const place = (/** @type {string} */ id) => this.#places.get(id) ?? -1;
    const marks = ties
      .map((tie) => ({ ...tie, from: place(tie.from), to: place(tie.to) }))
      .filter((mark) => mark.from >= 0 && mark.to >= 0);
    this.#canvas.highlight(ids.map(place), marks);
    put(
      this.#legend,
      el("span", {}, "Colour and shape: community."),
      !!this.drawing?.weights && el("span", { class: "swatch heavy" }, "thicker is more contact"),
      ...markNames
        .filter(([kind]) => marks.some((mark) => mark.kind === kind))
        .map(([kind, name]) => el("span", { class: `swatch ${kind}` }, name)),
      marks.some((mark) => mark.faint) && el("span", {}, "Pale: not done yet."),
    );
  }

  /** Brings a person into sight. @param {string} id */
  reveal(id) {
    const v = this.#places.get(id);
    if (v !== undefined) this.#canvas.reveal(v);
  }
}

/** The guesses that reading made, which go with every result. @param {Drawing} drawing */
export function doubtsOf({ doubts }) {
  if (doubts.length === 0) return null;
  return el(
    "div",
    { class: "warning doubts" },
    el("b", {}, "The file may have been misread. If so, the figures are wrong."),
    el("ul", {}, ...doubts.map((doubt) => el("li", {}, doubt))),
  );
}

/** The other notes on how the file was read. @param {Drawing} drawing */
export function notesOf({ notes, doubts }) {
  const plain = notes.filter((note) => !doubts.includes(note));
  return plain.length > 0 && el("ul", { class: "notes muted small" }, ...plain.map((note) => el("li", {}, note)));
}
