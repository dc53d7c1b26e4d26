/** @import {CheckView, PlanView, SoFar} from "./types.js" */
/** @import {StepActions} from "./checklist.js" */
/** @import {NetworkCard} from "./network.js" */
import { Checklist } from "./checklist.js";
import { button, el, glossaryOf, inLines, paragraphs, put } from "./dom.js";
import { outcomeOf } from "./outcome.js";
import { trialsOf, verdictOf } from "./trials.js";

/** One plan as the page and the report show it: what it promises, its steps, its figures and its trials. */
export class PlanViewer {
  summary = el("section", { id: "plan", class: "card summary" });
  steps = el("section", { id: "follow", class: "card" });
  outcome = el("section", { id: "outcome", class: "card" });
  trials = el("section", { id: "trials", class: "card", hidden: "" });
  /** Where the verdict of the trials stands, and the figures of the steps that are done. */
  slots = { check: el("div", { id: "checked", class: "stack" }), soFar: el("div", { id: "so-far", role: "status" }) };
  /** @type {number[]} */
  #done = [];
  /** @type {Record<number, number[]>} */
  #waiting = {};
  /** @type {number | null} the step that the user is looking at */
  #pointed = null;
  #position = el("span", { id: "position" });
  #bar = el("progress", { "aria-labelledby": "position" });
  #compare = el("input", { id: "compare", type: "checkbox" });
  #figures = el("div", { class: "stack" });
  #plan;
  #rival;
  #network;
  #checklist;

  /**
   * @param {PlanView} plan
   * @param {PlanView | null} rival
   * @param {NetworkCard} network
   * @param {StepActions} [actions]
   */
  constructor(plan, rival, network, actions) {
    this.#plan = plan;
    this.#rival = rival;
    this.#network = network;
    this.#checklist = new Checklist(plan, (step, scroll) => this.#pointOut(step, scroll), actions);
    this.#compare.addEventListener("change", () => this.#showFigures());
    const promise = el(
      "div",
      { class: "stack" },
      el("h2", { tabindex: "-1" }, plan.title),
      ...paragraphs([plan.preface, plan.warning].filter(Boolean), "warning"),
      el("p", { id: "verdict", class: "verdict" }, plan.verdict),
      ...paragraphs(plan.notes, "muted small"),
      el(
        "details",
        { class: "small" },
        el("summary", {}, "What the words mean"),
        glossaryOf([{ name: plan.strategy, meaning: plan.method }, ...plan.terms]),
      ),
    );
    const bystanders = el("div", { id: "bystanders", class: plan.harms ? "stack warning" : "stack" });
    put(bystanders, ...paragraphs(plan.bystanders, ""));
    const risks = el(
      "div",
      { class: "stack" },
      el("h3", {}, "Does it hold, and who pays?"),
      this.slots.check,
      bystanders,
    );
    put(this.summary, promise, risks);
    this.steps.hidden = plan.steps.length === 0;
    const hasEffects = plan.steps.some((step) => step.effect);
    const key = hasEffects ? `Under a step: the figures once all up to it are done. ${plan.key}` : plan.key;
    put(
      this.steps,
      el("div", { class: "spread" }, el("h2", { tabindex: "-1" }, "Steps"), this.#position),
      this.#bar,
      this.slots.soFar,
      el("p", { id: "key", class: "steps-key" }, key),
      this.#checklist.element,
    );
    put(
      this.outcome,
      el(
        "div",
        { class: "spread" },
        el("h2", {}, "What it achieves"),
        rival && el("label", { class: "inline" }, this.#compare, `Compare with ${rival.strategy}`),
      ),
      rival && el("p", { id: "rival", class: "muted small" }, rival.method),
      this.#figures,
    );
  }

  /** @param {number[]} done @param {Record<number, number[]>} waiting */
  showProgress(done, waiting = {}) {
    this.#done = done;
    this.#waiting = waiting;
    this.#position.textContent = `${done.length} of ${this.#plan.steps.length} done`;
    this.#bar.max = Math.max(this.#plan.steps.length, 1);
    this.#bar.value = done.length;
    this.#checklist.update(done, waiting);
    this.#showFigures();
    this.#pointOut(null, false);
  }

  /** @param {SoFar | null} soFar */
  showSoFar(soFar) {
    if (!soFar) return void put(this.slots.soFar);
    const line = (/** @type {string} */ name, /** @type {string} */ text) => [
      el("dt", {}, name),
      el("dd", {}, inLines(text)),
    ];
    put(
      this.slots.soFar,
      el("dl", { class: "now" }, ...line("At the start", soFar.before), ...line("Now", soFar.now)),
      ...paragraphs(
        soFar.bystanders.map((sentence) => `So far: ${sentence}`),
        "warning",
      ),
    );
  }

  /** @param {CheckView} check */
  showCheck(check) {
    const toTrials = () => this.trials.querySelector("h2")?.focus();
    const sentences = verdictOf(check);
    sentences[0].append(" ", button("See each trial", toTrials, { class: "plain link underlined" }));
    put(this.slots.check, ...sentences);
    put(this.trials, ...trialsOf({ ...check, bystanders: [] }));
    this.trials.hidden = false;
  }

  /**
   * Marks every step in the drawing, and in bold the one that is looked at, or else the next.
   * @param {string[]} also more people to ring
   */
  draw(also = []) {
    const { steps, links, targets } = this.#plan;
    const current = this.#pointed ?? steps.findIndex((_, at) => !this.#done.includes(at) && !this.#waiting[at]);
    this.#checklist.mark(current);
    this.#network.highlight(
      [...also, ...targets],
      [
        ...links.map(([from, to]) => ({ from, to, kind: /** @type {const} */ ("hidden") })),
        ...steps.map(({ from, to, op }, at) => ({
          from,
          to,
          kind: op,
          faint: !this.#done.includes(at),
          badge: at === current ? String(at + 1) : "",
        })),
      ],
    );
  }

  /** @param {number | null} step @param {boolean} scroll */
  #pointOut(step, scroll) {
    this.#pointed = step;
    this.draw();
    if (step === null || !scroll) return;
    this.#network.reveal(this.#plan.steps[step].to);
    this.#network.element.scrollIntoView({ block: "nearest" });
  }

  /** The charts know only the listed order, so their dots stand at the last step up to which all are done. */
  #showFigures() {
    let inOrder = 0;
    while (this.#done.includes(inOrder)) inOrder++;
    const plans = this.#rival && this.#compare.checked ? [this.#plan, this.#rival] : [this.#plan];
    const where = inOrder === 0 ? "at the start" : `after step ${inOrder}`;
    const ahead = inOrder < this.#done.length ? " Steps that were done out of turn count only under “Steps”." : "";
    put(
      this.#figures,
      el("p", { class: "muted small" }, `The charts follow the listed order. Their dots stand ${where}.${ahead}`),
      ...outcomeOf(plans, inOrder),
    );
  }
}
