/** @import {Drawing, View} from "./types.js" */
/** @import {Mark} from "./paint.js" */
import { NetworkCanvas } from "./canvas.js";
import { checklistOf } from "./checklist.js";
import { button, el, put, select } from "./dom.js";
import { fragilityOf, outcomeOf } from "./outcome.js";
import { rankTable } from "./ranks.js";
import { trialsOf } from "./trials.js";

/**
 * @typedef {object} ViewerHooks A report has none of these, which makes it read-only.
 * @property {(id: string) => void} [pick]
 * @property {(name: string) => void} [find] looks for someone who is not in the drawing
 * @property {(step: number) => void} [refuse]
 */

/** Shows a network and findings about it, for the page and the report alike. */
export class Viewer {
  /** Where the page puts its own controls. */
  slots = { reading: el("div"), form: el("div"), downloads: el("div", { class: "downloads" }) };
  /** The number of the plan's steps that are done. */
  position = 0;
  /** @type {View | null} */
  #view = null;
  /** @type {Map<string, number>} */
  #places = new Map();
  #canvas = new NetworkCanvas((v) => this.#pick(v));
  #names = el("datalist", { id: "names" });
  #search = el("input", {
    id: "search",
    type: "search",
    list: "names",
    placeholder: "Find a person",
    "aria-label": "Find a person",
    autocomplete: "off",
  });
  #sizing = el("label", { class: "inline" });
  #heading = el("div");
  #notes = el("ul");
  #legend = el("p", { class: "legend" });
  #compare = el("input", { id: "compare", type: "checkbox" });
  #outcomeHead = el("div", { class: "spread" });
  #outcomeBody = el("div");
  #outcome = el("section", { id: "outcome", class: "card" }, this.#outcomeHead, this.#outcomeBody);
  #trials = el("section", { id: "trials", class: "card", hidden: "" });
  #plan = el("section", { id: "plan", class: "card" });
  #ranks = el("section", { id: "standing", class: "card" });
  /** @type {(position: number) => void} */
  #updateChecklist = () => {};
  #hooks;

  /** @param {HTMLElement} root @param {ViewerHooks} hooks */
  constructor(root, hooks = {}) {
    this.#hooks = hooks;
    const zoom = el(
      "div",
      { class: "zoom" },
      button("+", () => this.#canvas.zoom(1.4), { "aria-label": "Zoom in" }),
      button("−", () => this.#canvas.zoom(1 / 1.4), { "aria-label": "Zoom out" }),
      button("Fit", () => this.#canvas.fit()),
    );
    const network = el(
      "section",
      { id: "network", class: "card" },
      el(
        "div",
        { class: "spread" },
        this.#heading,
        el("div", { class: "tools" }, this.#search, this.#names, this.#sizing),
      ),
      el("div", { class: "stage" }, this.#canvas.element, zoom),
      this.#legend,
      el("details", { id: "reading" }, el("summary", {}, "How the file was read"), this.#notes, this.slots.reading),
    );
    put(
      root,
      el("div", { class: "main" }, network, this.#outcome, this.#trials, this.#ranks),
      el("div", { class: "side" }, this.slots.form, this.#plan),
    );
    this.#search.addEventListener("change", () => this.#find());
    this.#search.addEventListener("input", () => this.#search.setCustomValidity(""));
    this.#compare.addEventListener("change", () => this.#go(this.position));
  }

  /** @param {View} view */
  show(view, position = 0) {
    if (view.drawing !== this.#view?.drawing) this.#draw(view.drawing);
    this.#view = view;
    this.#plan.hidden = !view.plan;
    this.#outcome.hidden = !view.plan && !view.fragility;
    this.#trials.hidden = !view.check;
    if (view.check) put(this.#trials, ...trialsOf(view.check));
    put(
      this.#outcomeHead,
      el("h2", { tabindex: "-1" }, view.fragility ? "How easily the findings are overturned" : "What it achieves"),
      view.rival && el("label", { class: "inline" }, this.#compare, `Compare with ${view.rival.strategy}`),
    );
    put(
      this.#legend,
      el("span", {}, "Colour and shape: community."),
      ...(view.plan
        ? [el("span", { class: "swatch remove" }, "removed"), el("span", { class: "swatch add" }, "added")]
        : []),
      !!view.plan?.links.length && el("span", { class: "swatch secret" }, "hidden"),
    );
    this.#canvas.highlight([], []);
    if (view.fragility) put(this.#outcomeBody, ...fragilityOf(view.fragility), this.slots.downloads);
    if (!view.plan) return;
    const { parts, update } = checklistOf(view.plan, (to) => this.#go(to), this.#hooks.refuse);
    put(this.#plan, ...parts, this.slots.downloads);
    this.#updateChecklist = update;
    this.#go(position);
  }

  /** @param {string} id */
  pointOut(id) {
    this.#go(this.position, [id]);
  }

  /** Moves the keyboard, and the eye, to the findings. */
  focus() {
    (this.#plan.hidden ? this.#outcome : this.#plan).querySelector("h2")?.focus();
  }

  /**
   * @param {string[]} ids
   * @param {{from: string, to: string, kind: Mark["kind"], latest?: boolean}[]} ties
   */
  highlight(ids, ties) {
    const place = (/** @type {string} */ id) => this.#places.get(id) ?? -1;
    const marks = ties.map(({ from, to, kind, latest = false }) => ({
      from: place(from),
      to: place(to),
      kind,
      latest,
    }));
    this.#canvas.highlight(
      ids.map(place),
      marks.filter((mark) => mark.from >= 0 && mark.to >= 0),
    );
  }

  /** @param {Drawing} drawing */
  #draw(drawing) {
    this.#places = new Map(drawing.people.map((person, v) => [person.id, v]));
    put(
      this.#heading,
      el("h2", { id: "name" }, drawing.name),
      el("p", { id: "size", class: "muted" }, drawing.size),
      !!drawing.partial && el("p", { class: "warning" }, drawing.partial),
    );
    put(this.#notes, ...[`Read as ${drawing.format}.`, ...drawing.notes].map((note) => el("li", {}, note)));
    put(this.#names, ...drawing.people.map((person) => el("option", { value: person.id })));
    const measures = select(drawing.measures.map((measure, m) => [String(m), measure.name]));
    measures.addEventListener("change", () => this.#canvas.sizeBy(Number(measures.value)));
    put(this.#sizing, "Size by", measures);
    put(this.#ranks, ...rankTable(drawing, (v) => this.#pick(v)));
    this.#canvas.show(drawing);
  }

  /** @param {number} v */
  #pick(v) {
    const id = this.#view?.drawing.people[v].id ?? "";
    this.#canvas.reveal(v);
    if (this.#hooks.pick) this.#hooks.pick(id);
    else this.pointOut(id);
  }

  #find() {
    const typed = this.#search.value.trim();
    const drawing = this.#view?.drawing;
    if (!typed || !drawing) return;
    const like = drawing.partial
      ? -1
      : drawing.people.findIndex((person) => person.id.toLowerCase().includes(typed.toLowerCase()));
    const v = this.#places.get(typed) ?? like;
    if (v < 0 && !(drawing.partial && this.#hooks.find)) {
      this.#search.setCustomValidity(`Nobody here is called ${typed}.`);
      this.#search.reportValidity();
      return;
    }
    this.#search.value = "";
    if (v < 0) this.#hooks.find?.(typed);
    else this.#pick(v);
  }

  /** @param {number} position @param {string[]} also more people to point out */
  #go(position, also = []) {
    const plan = this.#view?.plan;
    const rival = this.#view?.rival;
    if (!plan) return this.highlight(also, []);
    this.position = Math.max(0, Math.min(position, plan.steps.length));
    this.#updateChecklist(this.position);
    put(this.#outcomeBody, ...outcomeOf(rival && this.#compare.checked ? [plan, rival] : [plan], this.position));
    this.highlight(
      [...also, ...plan.targets],
      [
        ...plan.links.map(([from, to]) => ({ from, to, kind: /** @type {const} */ ("hidden") })),
        ...plan.steps
          .slice(0, this.position)
          .map(({ from, to, op }, i) => ({ from, to, kind: op, latest: i === this.position - 1 })),
      ],
    );
  }
}
