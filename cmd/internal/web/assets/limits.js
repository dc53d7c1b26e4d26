/** @import {Drawing} from "./types.js" */
/** @import {Pair, Settings} from "./shapes.js" */
import { el, put } from "./dom.js";
import { chip, choice, field, group, numberInput, personInput, tick } from "./fields.js";

/** A longer list of ties would make the page slow. */
const mostListedTies = 1500;
const everyPlan = "node group link membership";

/** The limits on a plan, with the labels of wording.go. It writes to the settings that it is given. */
export class Limits {
  element;
  #staying = el("div", { id: "staying", class: "ticks tall" });
  #stayingLabel = el("summary");
  #stay = el("details", { id: "stay" }, this.#stayingLabel, this.#staying);
  #inForce = el("small", { id: "in-force" });
  #chips = { leaveOut: el("div", { class: "chips" }), protect: el("div", { class: "chips" }) };
  /** @type {[goals: string, part: HTMLElement][]} */
  #parts;
  #drawing;
  #settings;
  #changed;

  /**
   * @param {Drawing} drawing
   * @param {Settings} settings
   * @param {string[]} detectors
   * @param {() => void} changed
   */
  constructor(drawing, settings, detectors, changed) {
    this.#drawing = drawing;
    this.#settings = settings;
    this.#changed = changed;
    this.#stay.addEventListener("toggle", () => this.#listTies());
    const mostAsks = numberInput(settings.mostAsks, (value) => this.#set({ mostAsks: value }), {
      id: "most-asks",
      min: "0",
      placeholder: "no limit",
    });
    const detector = choice(
      [["", "all that are quick"], ...detectors.map((name) => /** @type {Pair} */ ([name, name]))],
      settings.detector,
      (value) => this.#set({ detector: value }),
    );
    const together = tick("Members must stay in touch", settings.keepConnected, (checked) =>
      this.#set({ keepConnected: checked }),
    );
    const reaches = { 0: "may be anyone", 2: "must be friends of friends", 3: "may be up to three steps away" };
    const efforts = { 0.25: "quick", 1: "usual", 4: "thorough" };
    this.#parts = [
      [everyPlan, this.#peopleField("leaveOut", "Leave out", "No step will involve them.")],
      [everyPlan, this.#peopleField("protect", "Protect", "The plan may not make them more exposed.")],
      [everyPlan, field("Most asked of anyone", mostAsks, "How many new ties any one other person is asked to make.")],
      ["group", field("New friends", this.#numberChoice("reach", reaches))],
      ["link membership", field("New friends", this.#numberChoice("ownReach", reaches))],
      ["group", together],
      [everyPlan, this.#stay],
      ["node", this.#shareField("keep", "Influence to keep", "How far news from them would spread, against today.")],
      [
        drawing.weights ? everyPlan : "",
        this.#shareField("keepStrength", "Contact to keep", "The sum of the weights of their ties, against today."),
      ],
      ["node stress", this.#measures()],
      ["membership", field("Detector", detector, "The method by which an analyst finds communities.")],
      [`${everyPlan} stress`, field("Search", this.#numberChoice("effort", efforts))],
    ];
    this.element = el(
      "details",
      { id: "limits" },
      el("summary", {}, "Limits and other people", this.#inForce),
      el("div", { class: "stack" }, ...this.#parts.map(([, part]) => part)),
    );
    this.refresh();
  }

  /** Follows a change of the goal, of the people chosen, or of a list. */
  refresh() {
    const { goal, leaveOut, protect, mustStay, mostAsks, reach } = this.#settings;
    for (const [goals, part] of this.#parts) part.hidden = !goals.split(" ").includes(goal);
    for (const name of /** @type {const} */ (["leaveOut", "protect"])) {
      const remove = (/** @type {string} */ id) => this.#set({ [name]: this.#settings[name].filter((v) => v !== id) });
      put(this.#chips[name], ...this.#settings[name].map((id) => chip(id, () => remove(id))));
    }
    this.#stayingLabel.textContent = `Ties that must stay (${mustStay.length})`;
    if (!this.#staying.contains(document.activeElement)) this.#listTies();
    const inForce = [
      leaveOut.length > 0 && `${leaveOut.length} left out`,
      protect.length > 0 && `${protect.length} protected`,
      mustStay.length > 0 && `${mustStay.length} must stay`,
      mostAsks !== null && `at most ${mostAsks} asked of anyone`,
      goal === "group" && reach > 0 && `new friends within ${reach} steps`,
    ].filter(Boolean);
    this.#inForce.textContent = inForce.length > 0 && goal !== "stress" ? ` (${inForce.join(", ")})` : "";
  }

  /** @param {Partial<Settings>} changes */
  #set(changes) {
    Object.assign(this.#settings, changes);
    this.#changed();
  }

  /** @param {"leaveOut" | "protect"} name @param {string} label @param {string} hint */
  #peopleField(name, label, hint) {
    const add = (/** @type {string} */ id) => this.#set({ [name]: [...new Set([...this.#settings[name], id])] });
    const input = personInput(this.#drawing, add, { name, placeholder: "Type a name and press Enter" });
    return el("div", { class: "field" }, field(label, input, hint), this.#chips[name]);
  }

  /** @param {"reach" | "ownReach" | "effort"} name @param {Record<number, string>} labels */
  #numberChoice(name, labels) {
    const choices = Object.entries(labels).sort(([a], [b]) => Number(a) - Number(b));
    return choice(choices, String(this.#settings[name]), (value) => this.#set({ [name]: Number(value) }), { name });
  }

  /** @param {"keep" | "keepStrength"} name @param {string} label @param {string} hint */
  #shareField(name, label, hint) {
    const slider = el("input", { name, type: "range", min: "0", max: "100", step: "5" });
    slider.value = String(Math.round(100 * this.#settings[name]));
    const part = field("", slider, hint);
    const relabel = () => part.firstChild?.replaceWith(el("span", {}, `${label}: at least ${slider.value}%`));
    slider.addEventListener("input", () => {
      relabel();
      this.#set({ [name]: Number(slider.value) / 100 });
    });
    relabel();
    return part;
  }

  #measures() {
    const boxes = this.#drawing.measures.map(({ id, name, meaning }) => {
      const change = (/** @type {boolean} */ checked) => {
        const isTicked = (/** @type {string} */ other) =>
          other === id ? checked : this.#settings.measures.includes(other);
        this.#set({ measures: this.#drawing.measures.map((measure) => measure.id).filter(isTicked) });
      };
      const box = tick(name, this.#settings.measures.includes(id), change, { value: id });
      box.title = meaning;
      return box;
    });
    return group("Measures", el("div", { id: "measures", class: "ticks" }, ...boxes));
  }

  #listTies() {
    if (!this.#stay.open) return;
    const { people, ties, directed } = this.#drawing;
    const { goal, links, targets, mustStay } = this.#settings;
    const concerned = new Set(goal === "link" ? links.flat() : targets);
    const staying = new Set(mustStay.map((pair) => JSON.stringify(pair)));
    const boxes = [];
    for (let i = 0; i < ties.length && boxes.length < mostListedTies; i += 2) {
      /** @type {Pair} */
      const pair = [people[ties[i]].id, people[ties[i + 1]].id];
      const key = JSON.stringify(pair);
      if (!pair.some((id) => concerned.has(id)) && !staying.has(key)) continue;
      const change = (/** @type {boolean} */ checked) => {
        const others = this.#settings.mustStay.filter((other) => JSON.stringify(other) !== key);
        this.#set({ mustStay: checked ? [...others, pair] : others });
      };
      boxes.push(tick(pair.join(directed ? " → " : " – "), staying.has(key), change, { value: key }));
    }
    put(this.#staying, ...boxes);
  }
}
