/** @import {Circle, Pair, Surroundings} from "./shapes.js" */
import { button, count, el, put } from "./dom.js";
import { field, formOf, textInput, tick } from "./fields.js";
import { countInput, populationField } from "./surroundings.js";

/** As the server cleans a name. @param {string} name */
const tidy = (name) => name.normalize("NFC").trim();

/** Names stand one to a line, or between commas if there is only one line. @param {string} text */
function namesIn(text) {
  const separator = text.trim().includes("\n") ? /[\n\t]/ : /[,;\t]/;
  return [...new Set(text.split(separator).map(tidy).filter(Boolean))];
}

/** Lets someone without a file say whom they know, and which of those know each other. */
export class CircleEditor {
  element;
  #me;
  #contacts;
  #population;
  /** @type {Map<string, number>} */
  #counts;
  /** @type {Map<string, Set<string>>} It keeps the ties of a name that is deleted, in case that is typed again. */
  #knows = new Map();
  #people = el("div", { id: "circle-people", class: "people" });
  /** @type {Map<string, () => void>} each brings a person's heading up to date */
  #refreshers = new Map();
  #whole;
  #changed;

  /**
   * @param {Circle & Surroundings} start
   * @param {{changed: () => void, submit: () => void, back: () => void}} on
   */
  constructor(start, on) {
    this.#changed = on.changed;
    this.#me = start.me;
    this.#contacts = start.contacts ?? [];
    this.#population = start.population;
    this.#counts = new Map(Object.entries(start.counts ?? {}));
    for (const [a, b] of start.ties ?? []) this.#setTie(a, b, true);

    const names = el("textarea", { id: "circle-names", rows: "7", spellcheck: "false", required: "" });
    names.value = this.#contacts.map((name) => `${name}\n`).join("");
    names.addEventListener("input", () => this.#rename(namesIn(names.value)));
    const setMe = (/** @type {string} */ name) => {
      this.#me = tidy(name);
      this.#listPeople();
    };
    const setPopulation = (/** @type {number} */ people) => {
      this.#population = people;
      on.changed();
    };
    this.#whole = populationField(this.#population, setPopulation, { id: "circle-population", required: "" });
    /** @param {string} title @param {HTMLElement[]} content */
    const part = (title, ...content) => el("div", { class: "card" }, el("h3", {}, title), ...content);
    this.element = formOf(
      { class: "guide" },
      on.submit,
      button("← Back", on.back, { class: "plain link" }),
      el("h2", { tabindex: "-1" }, "Your circle"),
      part(
        "1. Whom are you in touch with?",
        field("Your own name", textInput(this.#me, setMe, { id: "circle-me", required: "" })),
        field(
          "Their names, one to a line",
          names,
          "Type or paste them. Name everyone, or you will seem less exposed than you are.",
        ),
      ),
      part(
        "2. Which of them know each other?",
        el(
          "p",
          { class: "muted small" },
          "Open a name and tick whom they know. A pair that is not ticked counts as strangers.",
        ),
        this.#people,
      ),
      part("3. How large is the whole?", this.#whole),
      el("button", { id: "use-circle", class: "primary" }, "See how exposed I am"),
    );
    this.#listPeople(false);
  }

  /** @returns {Circle & Surroundings} */
  value() {
    const contacts = this.#others();
    const ties = contacts.flatMap((a, i) =>
      contacts
        .slice(i + 1)
        .filter((b) => this.#knows.get(a)?.has(b))
        .map((b) => /** @type {Pair} */ ([a, b])),
    );
    const counts = Object.fromEntries([...this.#counts].filter(([name]) => contacts.includes(name)));
    return { me: this.#me, contacts, ties, counts, population: this.#population };
  }

  #others() {
    return this.#contacts.filter((name) => name !== this.#me);
  }

  /** @param {string} a @param {string} b @param {boolean} tied */
  #setTie(a, b, tied) {
    for (const [one, other] of [
      [a, b],
      [b, a],
    ]) {
      const known = this.#knows.get(one) ?? new Set();
      this.#knows.set(one, known);
      if (tied) known.add(other);
      else known.delete(other);
      this.#refreshers.get(one)?.();
    }
  }

  /** Where one name is respelled, its ties and its count go with it. @param {string[]} names */
  #rename(names) {
    const gone = this.#contacts.filter((name) => !names.includes(name));
    const come = names.filter((name) => !this.#contacts.includes(name));
    if (gone.length === 1 && come.length === 1) {
      const [was, now] = [gone[0], come[0]];
      for (const other of [...(this.#knows.get(was) ?? [])]) {
        this.#setTie(was, other, false);
        this.#setTie(now, other, true);
      }
      const known = this.#counts.get(was);
      if (known) this.#counts.set(now, known);
      this.#counts.delete(was);
    }
    this.#contacts = names;
    this.#listPeople();
  }

  #listPeople(isChange = true) {
    const others = this.#others();
    this.#refreshers.clear();
    put(this.#people, ...others.map((name) => this.#person(name, others)));
    if (others.length === 0)
      put(this.#people, el("p", { class: "muted" }, "The names that you type will appear here."));
    this.#whole.querySelector("input")?.setAttribute("min", String(others.length + 1));
    if (isChange) this.#changed();
  }

  /** @param {string} name @param {string[]} everyone */
  #person(name, everyone) {
    const sofar = el("small");
    const total = countInput(name, this.#counts, () => {
      refresh();
      this.#changed();
    });
    const refresh = () => {
      const known = everyone.filter((other) => this.#knows.get(name)?.has(other)).length;
      const inAll = this.#counts.has(name)
        ? `, and about ${count(this.#counts.get(name) ?? 0, "person", "people")} in all`
        : "";
      sofar.textContent = ` knows ${known || "none"} of them${inAll}`;
      total.min = String(known + 1);
    };
    this.#refreshers.set(name, refresh);
    refresh();
    const boxes = el("div", { class: "ticks", role: "group", "aria-label": `Whom ${name} knows` });
    const heading = el("summary", {}, el("b", {}, name), sofar);
    // Only one is open at a time, and its boxes are made then: all would be as many as there are pairs.
    heading.addEventListener("click", () => {
      const boxFor = (/** @type {string} */ other) =>
        tick(other, !!this.#knows.get(name)?.has(other), (tied) => {
          this.#setTie(name, other, tied);
          this.#changed();
        });
      put(boxes, ...everyone.filter((other) => other !== name).map(boxFor));
    });
    const question = `About how many people is ${name} in touch with in all, you included?`;
    return el("details", { name: "person" }, heading, el("div", { class: "stack" }, boxes, field(question, total)));
  }
}
