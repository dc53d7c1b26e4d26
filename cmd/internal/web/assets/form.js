/** @import {Drawing} from "./types.js" */
/** @import {State} from "./api.js" */
import { button, el, put, select } from "./dom.js";
import { field } from "./opening.js";

/** @typedef {[string, string]} Pair */

/** Longer lists than these would make the form slow. */
const mostListed = { communities: 300, people: 200, ties: 1500 };

/** @type {[goal: string, label: string, hint: string][]} */
const goals = [
  ["node", "A person", "Click a person in the drawing or the table, or find them by name."],
  ["group", "A group", "Choose a community, or click people to add and remove them."],
  ["link", "A tie", "Click two people for each tie that nobody should be able to guess."],
  ["membership", "A membership", "Click the person who wants to be seen outside their community."],
  ["stress", "Test findings", "Hides nobody. Shows how few edits would overturn an analyst’s findings."],
];

/**
 * @param {string} label
 * @param {string} value
 * @param {boolean} checked
 * @param {(checked: boolean) => void} change
 */
function tick(label, value, checked, change = () => {}) {
  const box = el("input", { type: "checkbox", value });
  box.checked = checked;
  box.addEventListener("change", () => change(box.checked));
  return el("label", { class: "inline" }, box, label);
}

/** Collects what to hide, and within which limits. */
export class TaskForm {
  goal = "node";
  /** @type {string[]} */
  people = [];
  /** @type {Pair[]} */
  links = [];
  /** @type {Map<string, Pair>} */
  mustStay = new Map();
  /** @type {Drawing | null} */
  #drawing = null;
  #hint = el("p", { class: "muted small" });
  #chips = el("div", { id: "chosen", class: "chips" });
  #community = select([], { id: "community" });
  #budget = el("input", { id: "budget", type: "number", min: "1", max: "500", value: "12", required: "" });
  #top = el("input", { id: "top", type: "number", min: "1", max: "20", value: "5", required: "" });
  #keep = el("input", { id: "keep", type: "range", min: "0", max: "100", step: "5", value: "90" });
  #keepLabel = el("span");
  #measures = el("div", { class: "ticks" });
  #together = el("input", { type: "checkbox" });
  #staying = el("div", { id: "staying", class: "ticks tall" });
  #stayingLabel = el("summary");
  #submit = el("button", { id: "make", class: "primary" });
  #detector;
  /** @type {[HTMLElement, string][]} each with the goals that it serves */
  #parts;
  #changed;

  /**
   * @param {State} state
   * @param {{changed: () => void, submit: () => void, community: (number: number) => void}} on
   */
  constructor(state, on) {
    this.#changed = on.changed;
    this.#detector = select(state.detectors.map((name) => [name, name]));
    this.#detector.prepend(el("option", { value: "" }, "all that are quick"));
    this.#detector.value = "";
    this.#parts = [
      [field("Community", this.#community), "group"],
      [this.#chips, "node group link membership"],
      [field("How many people count as the top", this.#top), "stress"],
      [field("Most steps", this.#budget), "node group link membership stress"],
      [el("label", { class: "field" }, this.#keepLabel, this.#keep), "node"],
      [
        el("fieldset", { class: "field", "aria-label": "Measures" }, el("span", {}, "Measures"), this.#measures),
        "node stress",
      ],
      [field("Detector", this.#detector), "membership"],
      [el("label", { class: "inline" }, this.#together, "Members must stay in touch"), "group"],
      [el("details", { id: "stay" }, this.#stayingLabel, this.#staying), "node group link membership"],
    ];
    const choices = goals.map(([goal, label]) => {
      const radio = el("input", { type: "radio", name: "goal", value: goal });
      radio.checked = goal === this.goal;
      radio.addEventListener("change", () => {
        this.goal = goal;
        if (goal === "group") this.choose(this.people);
        else if (goal === "link" || goal === "stress") this.choose([]);
        else this.choose(this.people.slice(0, 1));
      });
      return el("label", {}, radio, label);
    });
    const form = el(
      "form",
      {},
      el("fieldset", { class: "goals", "aria-label": "What to hide" }, ...choices),
      this.#hint,
      ...this.#parts.map(([part]) => part),
      this.#submit,
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      on.submit();
    });
    this.#keep.addEventListener("input", () => this.#refresh());
    this.#community.addEventListener(
      "change",
      () => this.#community.value && on.community(Number(this.#community.value)),
    );
    this.element = el(
      "details",
      { id: "task", class: "card", open: "" },
      el("summary", {}, el("h2", {}, "What to hide")),
      form,
    );
  }

  /** @param {Drawing} drawing @param {boolean} fresh whether it is of another network */
  use(drawing, fresh) {
    this.#drawing = drawing;
    if (!fresh) return;
    /** @type {Map<number, string[]>} */
    const communities = new Map();
    for (const { id, community } of drawing.people)
      communities.set(community, [...(communities.get(community) ?? []).slice(0, 2), id]);
    put(
      this.#community,
      el("option", { value: "" }, "Choose one…"),
      ...[...communities]
        .sort((a, b) => a[0] - b[0])
        .slice(0, mostListed.communities)
        .map(([number, ids]) =>
          el("option", { value: String(number) }, `${number + 1}: with ${ids.slice(0, 2).join(", ")}`),
        ),
    );
    put(this.#measures, ...drawing.measures.map((measure) => tick(measure.name, measure.id, measure.default)));
    this.links = [];
    this.mustStay = new Map();
    this.element.open = true;
    this.choose([]);
  }

  /** @param {string} id */
  pick(id) {
    const others = this.people.filter((other) => other !== id);
    this.#community.value = "";
    if (this.goal === "link" && others.length === 1) this.links.push([others[0], id]);
    if (this.goal === "link") this.choose(this.people.length ? [] : [id]);
    else if (this.goal === "group") this.choose(others.length < this.people.length ? others : [...others, id]);
    else this.choose([id]);
  }

  /** @param {string[]} people */
  choose(people) {
    this.people = people;
    this.#refresh();
    this.#listTies();
    this.#changed();
  }

  /** The body of a request for a plan. */
  task() {
    const measures = [...this.#measures.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
    return {
      goal: this.goal,
      targets: this.people,
      links: this.links,
      mustStay: [...this.mustStay.values()],
      measures,
      budget: Number(this.#budget.value),
      keep: Number(this.#keep.value) / 100,
      top: Number(this.#top.value),
      detector: this.#detector.value,
      keepConnected: this.#together.checked,
    };
  }

  #refresh() {
    for (const [part, served] of this.#parts) part.hidden = !served.includes(this.goal);
    this.#hint.textContent = goals.find(([goal]) => goal === this.goal)?.[2] ?? "";
    this.#keepLabel.textContent = `Keep at least ${this.#keep.value}% of their influence`;
    this.#stayingLabel.textContent = `Ties that must stay (${this.mustStay.size})`;
    this.#submit.textContent = this.goal === "stress" ? "Run the test" : "Make a plan";
    this.#submit.disabled = this.goal !== "stress" && (this.goal === "link" ? this.links : this.people).length === 0;
    const chip = (/** @type {string} */ label, /** @type {() => void} */ remove) =>
      button(`${label} ✕`, remove, { "aria-label": `Remove ${label}` });
    put(
      this.#chips,
      ...(this.goal === "link" ? this.links : []).map((link, i) =>
        chip(link.join(" – "), () => {
          this.links.splice(i, 1);
          this.choose(this.people);
        }),
      ),
      ...this.people
        .slice(0, mostListed.people)
        .map((id) => chip(id, () => this.choose(this.people.filter((other) => other !== id)))),
      this.people.length > mostListed.people &&
        el("span", { class: "muted" }, `and ${this.people.length - mostListed.people} more`),
    );
    this.#chips.hidden ||= !this.#chips.firstChild;
  }

  #listTies() {
    const { people = [], ties = [], directed = false } = this.#drawing ?? {};
    const concerned = new Set(this.goal === "link" ? this.links.flat() : this.people);
    const boxes = [];
    for (let i = 0; i < ties.length && boxes.length < mostListed.ties; i += 2) {
      /** @type {Pair} */
      const pair = [people[ties[i]].id, people[ties[i + 1]].id];
      const key = JSON.stringify(pair);
      if (!concerned.has(pair[0]) && !concerned.has(pair[1])) continue;
      boxes.push(
        tick(pair.join(directed ? " → " : " – "), key, this.mustStay.has(key), (checked) => {
          if (checked) this.mustStay.set(key, pair);
          else this.mustStay.delete(key);
          this.#refresh();
          this.#changed();
        }),
      );
    }
    put(
      this.#staying,
      ...boxes,
      !boxes.length && el("p", { class: "muted" }, "Choose someone first, and their ties will be listed here."),
    );
  }
}
