/** @import {Drawing} from "./types.js" */
/** @import {Outlook, Settings} from "./shapes.js" */
import { button, el, inLines, put } from "./dom.js";
import { field, formOf, numberInput, tick } from "./fields.js";
import { Limits } from "./limits.js";
import { isChosen } from "./settings.js";

/** Asks how much the user will do, and shows what more would buy. It writes to the settings that it is given. */
export class AskCard {
  element;
  #heading = el("h2");
  #submit = el("button", { id: "make", class: "primary" });
  #outlook = el("div", { id: "outlook", class: "stack" });
  /** The settings that the outlook on show is for. */
  #outlookFor = "";
  #more;
  #ways;
  #fields;
  #limits;
  #settings;
  #on;

  /**
   * @param {Drawing} drawing
   * @param {Settings} settings
   * @param {string[]} detectors
   * @param {{changed: () => void, submit: () => void, outlook: () => void}} on
   */
  constructor(drawing, settings, detectors, on) {
    this.#settings = settings;
    this.#on = on;
    this.#limits = new Limits(drawing, settings, detectors, on.changed);
    /** @param {"budget" | "rank" | "top"} name @param {string} least @param {string} most */
    const number = (name, least, most) =>
      numberInput(settings[name], (value) => this.#set({ [name]: value ?? settings[name] }), {
        id: name,
        min: least,
        max: most,
        required: "",
      });
    this.#fields = {
      budget: field("Most steps", number("budget", "1", "500"), "A step ends a tie, or makes a new one."),
      rank: field("Rank to reach", number("rank", "2", "1000000"), "10 means 10th or lower, by every measure."),
      top: field("How many people count as the top", number("top", "1", "20")),
    };
    const way = (/** @type {string} */ label, /** @type {boolean} */ byRank) =>
      tick(label, settings.byRank === byRank, () => this.#set({ byRank }), {
        type: "radio",
        name: "way",
        value: byRank ? "rank" : "steps",
      });
    this.#ways = el(
      "div",
      { class: "goals", role: "radiogroup", "aria-label": "What to ask for" },
      way("A number of steps", false),
      way("A rank to reach", true),
    );
    this.#more = button("What would more steps buy?", on.outlook, { id: "more-steps" });
    this.element = formOf(
      { id: "task", class: "card" },
      on.submit,
      this.#heading,
      this.#ways,
      ...Object.values(this.#fields),
      el("div", { class: "tools" }, this.#submit, this.#more),
      this.#outlook,
      this.#limits.element,
    );
  }

  /** @param {boolean} hasPlan */
  refresh(hasPlan) {
    const { goal } = this.#settings;
    const byRank = goal === "node" && this.#settings.byRank;
    this.element.hidden = !isChosen(this.#settings);
    this.#heading.textContent = goal === "stress" ? "How easily are they overturned?" : "What would it take?";
    this.#ways.hidden = goal !== "node";
    this.#more.hidden = goal === "stress";
    const shown = { budget: !byRank, rank: byRank, top: goal === "stress" };
    for (const name of /** @type {const} */ (["budget", "rank", "top"])) {
      this.#fields[name].hidden = !shown[name];
      this.#fields[name].querySelector("input")?.toggleAttribute("disabled", !shown[name]);
    }
    this.#submit.textContent = goal === "stress" ? "Run the test" : `Make a ${hasPlan ? "new " : ""}plan`;
    if (this.outlookKey() !== this.#outlookFor) put(this.#outlook);
    this.#limits.refresh();
  }

  /** All the settings that an outlook depends on. */
  outlookKey() {
    return JSON.stringify({ ...this.#settings, budget: 0, rank: 0, byRank: false });
  }

  /** @param {Outlook} outlook @param {string} key that the settings had when it was asked for */
  showOutlook({ rows, key: meaning }, key) {
    if (key !== this.outlookKey()) return;
    this.#outlookFor = key;
    const items = rows.map(({ budget, steps, effect }) =>
      el(
        "li",
        {},
        el("span", {}, el("b", {}, steps), el("small", {}, inLines(effect))),
        budget > 0 && button("Plan this", () => this.#planWith(budget), { "aria-label": `Plan this: ${steps}` }),
      ),
    );
    put(this.#outlook, el("ul", { class: "outlook" }, ...items), el("p", { class: "muted small" }, meaning));
    this.#outlook.scrollIntoView({ block: "nearest" });
  }

  /** @param {number} budget */
  #planWith(budget) {
    /** @type {HTMLInputElement} */ (this.#fields.budget.querySelector("input")).value = String(budget);
    /** @type {HTMLInputElement} */ (this.#ways.querySelector("input")).checked = true;
    this.#set({ budget, byRank: false });
    this.#on.submit();
  }

  /** @param {Partial<Settings>} changes */
  #set(changes) {
    Object.assign(this.#settings, changes);
    this.#on.changed();
  }
}
