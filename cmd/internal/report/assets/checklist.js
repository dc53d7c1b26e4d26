/** @import {PlanView, Step} from "./types.js" */
import { button, el, inLines, listOf, put } from "./dom.js";

/**
 * @typedef {object} StepActions A report has none, which makes it read-only.
 * @property {(step: number, done: boolean, anyway: boolean) => void} tick
 * @property {(step: Step) => void} refuse
 * @property {(id: string) => void} leaveOut
 */

/** @param {number[]} awaited @param {Step} step */
function whyWait(awaited, step) {
  const harm =
    step.op === "remove"
      ? "Ending this tie now would cut someone off, or rule out another step."
      : "They cannot be brought together yet.";
  if (awaited.length === 0) return harm;
  return `First do ${awaited.length > 1 ? "steps" : "step"} ${listOf(awaited.map((at) => at + 1))}.`;
}

/** One step, with all that can be done about it. */
class StepRow {
  element;
  #box = el("input", { type: "checkbox" });
  #wait = el("p", { class: "wait" });
  #others;
  #anyway;
  #step;

  /**
   * @param {PlanView} plan
   * @param {number} at
   * @param {(scroll: boolean) => void} pointOut
   * @param {StepActions} [actions]
   */
  constructor(plan, at, pointOut, actions) {
    const step = plan.steps[at];
    const number = at + 1;
    this.#step = step;
    const act = (/** @type {string} */ label, /** @type {string} */ kind, /** @type {() => void} */ action) =>
      button(label, action, { class: `plain link ${kind}`, "aria-label": `${label} (step ${number})` });
    this.#anyway = act("It has happened anyway", "anyway", () => actions?.tick(at, true, true));
    this.#anyway.hidden = true;
    this.#others = actions
      ? [
          act(step.op === "add" ? "They said no" : "Keep this tie", "refuse", () => actions.refuse(step)),
          ...[step.from, step.to]
            .filter((id) => !plan.targets.includes(id))
            .map((id) => act(`Leave ${id} out`, "leave", () => actions.leaveOut(id))),
        ]
      : [];
    this.#wait.id = `wait-${number}`;
    this.#box.disabled = !actions;
    this.#box.setAttribute("aria-describedby", this.#wait.id);
    this.#box.addEventListener("click", (event) => {
      if (this.#wait.hidden) return actions?.tick(at, this.#box.checked, false);
      event.preventDefault();
      this.#anyway.hidden = false;
      put(this.#wait, `Not yet. ${this.#wait.dataset.why}`);
    });
    this.element = el(
      "li",
      { class: step.op },
      el("label", {}, this.#box, el("span", {}, el("b", {}, `${number}. `), step.text)),
      !!step.effect && el("p", { class: "effect", title: plan.key }, inLines(step.effect)),
      this.#wait,
      el(
        "p",
        { class: "actions" },
        this.#anyway,
        ...this.#others,
        act("Show", "show", () => pointOut(true)),
      ),
    );
    this.element.addEventListener("pointerenter", () => pointOut(false));
    this.element.addEventListener("focusin", () => pointOut(false));
  }

  /** @param {boolean} done @param {number[] | undefined} awaited is given if the step cannot be done yet */
  update(done, awaited) {
    if (document.activeElement === this.#anyway) this.#box.focus();
    this.#box.checked = done;
    this.element.classList.toggle("done", done);
    this.element.classList.toggle("waiting", !!awaited);
    this.#anyway.hidden = true;
    this.#wait.hidden = !awaited;
    this.#wait.dataset.why = awaited ? whyWait(awaited, this.#step) : "";
    put(this.#wait, this.#wait.dataset.why);
    for (const other of this.#others) other.hidden = done;
  }
}

/** A plan's steps. Each is ticked by itself. */
export class Checklist {
  element;
  #rows;

  /**
   * @param {PlanView} plan
   * @param {(step: number | null, scroll: boolean) => void} pointOut is given null when the pointer leaves the list
   * @param {StepActions} [actions]
   */
  constructor(plan, pointOut, actions) {
    this.#rows = plan.steps.map((_, at) => new StepRow(plan, at, (scroll) => pointOut(at, scroll), actions));
    this.element = el("ol", { id: "steps", class: "steps" }, ...this.#rows.map((row) => row.element));
    this.element.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "mouse" && !this.element.contains(document.activeElement)) pointOut(null, false);
    });
  }

  /** @param {number[]} done @param {Record<number, number[]>} waiting */
  update(done, waiting) {
    let isInTurn = true;
    for (const [at, row] of this.#rows.entries()) {
      row.update(done.includes(at), waiting[at]);
      isInTurn &&= done.includes(at);
      // Under a tick, figures that count on earlier steps would look as if they had been reached.
      row.element.classList.toggle("early", done.includes(at) && !isInTurn);
    }
  }

  /** @param {number} current */
  mark(current) {
    for (const [at, row] of this.#rows.entries()) row.element.classList.toggle("current", at === current);
  }
}
