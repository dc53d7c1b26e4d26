/** @import {CheckView, PlanView, SoFar, Step} from "./types.js" */
/** @import {Host, Planned, Progress} from "./shapes.js" */
/** @import {NetworkCard} from "./network.js" */
import { itemWith } from "./amending.js";
import { job } from "./api.js";
import { button, el, listOf, put } from "./dom.js";
import { FullSearch, hideNotice } from "./first.js";
import { PlanViewer } from "./plan.js";
import { downloadsOf } from "./saving.js";
import { Errand, isBusy, Pace, sentenceOf, showError } from "./status.js";

/** How many steps "plan more" adds. */
const moreSteps = 5;

/** The third stage: a plan, and all that can happen while it is followed. */
export class PlanStage {
  id;
  viewer;
  parts;
  /** @type {FullSearch | null} */
  fullSearch = null;
  #afterSteps = el("div", { id: "after-steps", class: "stack" });
  #searchOn = el("section", { id: "search-on", class: "card", hidden: "" });
  #errands = { check: new Errand(), soFar: new Errand() };
  /** Ticks reach the server one at a time, in order. */
  #ticking = Promise.resolve();
  #unanswered = 0;
  #planned;
  #host;
  #leftOut;

  /**
   * @param {Planned} planned
   * @param {NetworkCard} network
   * @param {Host} host
   * @param {(id: string, isLeftOut: boolean) => void} leftOut tells the settings for later plans
   */
  constructor(planned, network, host, leftOut) {
    const { view } = planned;
    this.id = planned.id;
    this.#planned = planned;
    this.#host = host;
    this.#leftOut = leftOut;
    this.viewer = new PlanViewer(/** @type {PlanView} */ (view.plan), view.rival, network, {
      tick: (step, done, anyway) => this.#tick(step, done, anyway),
      refuse: (step) => this.#revise({ refused: [...planned.progress.refused, step] }),
      leaveOut: (id) => this.#leaveOut(id, true),
    });
    const downloads = downloadsOf(planned, host.state(), () => this.fullSearch?.keep());
    this.parts = [this.viewer.steps, this.#afterSteps, this.#searchOn, this.#refusals(), this.#recovery(), downloads];
    this.#showProgress(planned.progress, view.so_far);
    if (planned.progress.provisional) {
      this.fullSearch = new FullSearch(this.id, host, () => this.#settle());
      const unchecked = "Not checked yet, so it may promise more than it gives. Keeping it starts its trials.";
      put(this.viewer.slots.check, el("p", { class: "warning" }, unchecked));
    } else {
      this.#settle();
    }
  }

  /** Does what waits until no other plan is to take this one's place. */
  #settle() {
    const { view, progress } = this.#planned;
    if (view.check) this.viewer.showCheck(view.check);
    else void this.#check();
    if (!progress.first) return;
    this.#searchOn.hidden = false;
    put(
      this.#searchOn,
      el("p", {}, "You have kept a first plan. A full search would keep what is done, and may find better steps."),
      button("Make the full search", () => this.#revise({ afresh: true, first: false }), { id: "search-fully" }),
    );
  }

  /** Ends the work that goes on beside the page. */
  stop() {
    for (const errand of Object.values(this.#errands)) errand.stop();
    this.fullSearch?.stop();
    hideNotice();
  }

  /** Resolves once the server has every tick. */
  settled() {
    return this.#ticking;
  }

  /** @param {number} step @param {boolean} done @param {boolean} anyway */
  #tick(step, done, anyway) {
    const { ticks, waiting } = this.#planned.progress;
    // A plan that is being made starts from the ticks as they were.
    if (isBusy()) return this.viewer.showProgress(ticks, waiting);
    this.fullSearch?.keep();
    hideNotice();
    this.#errands.soFar.stop();
    this.#unanswered++;
    this.viewer.steps.ariaBusy = "true";
    this.#ticking = this.#ticking.then(async () => {
      try {
        this.#planned.progress = await job("tick", { id: this.id, step, done, anyway });
      } catch (error) {
        showError(error);
      }
      this.#unanswered--;
      if (this.#unanswered === 0) this.#showProgress(this.#planned.progress, null);
    });
  }

  /** @param {Progress} progress @param {SoFar | null} soFar */
  #showProgress({ ticks, waiting, stuck, goal }, soFar) {
    this.viewer.steps.ariaBusy = null;
    this.viewer.showProgress(ticks, waiting);
    this.viewer.showSoFar(soFar);
    if (!soFar && ticks.length > 0) void this.#scoreTicks();
    const isFinished = ticks.length > 0 && ticks.length === this.#planned.view.plan?.steps.length;
    const finished =
      "Every step is done. The figures hold only while the ended ties stay ended and the new ones last, " +
      "and an analyst’s older records still show what was.";
    const more = button(`Plan ${moreSteps} more steps`, () => this.#revise({ moreSteps }), { id: "plan-more" });
    const again = button("Plan the rest again", () => this.#revise({}), { id: "plan-again", class: "primary" });
    const card = (/** @type {string} */ kind, /** @type {string} */ text, /** @type {HTMLElement | false} */ action) =>
      el("div", { class: "card" }, el("p", { class: kind }, text), action);
    put(
      this.#afterSteps,
      stuck && card("warning", "As things stand, the remaining steps cannot all be carried out.", again),
      isFinished && card("verdict", finished, goal !== "recover" && more),
    );
  }

  async #scoreTicks() {
    const signal = this.#errands.soFar.start();
    this.viewer.showSoFar({ before: "…", now: "working it out…", bystanders: [] });
    this.viewer.slots.soFar.ariaBusy = "true";
    try {
      /** @type {SoFar} */
      const soFar = await job("so-far", { id: this.id }, { signal });
      if (!signal.aborted) this.viewer.showSoFar(soFar);
    } catch (error) {
      if (!signal.aborted) put(this.viewer.slots.soFar, el("p", { class: "warning" }, sentenceOf(error)));
    }
    if (!signal.aborted) this.viewer.slots.soFar.ariaBusy = null;
  }

  async #check() {
    const signal = this.#errands.check.start();
    const slot = this.viewer.slots.check;
    const [timeLeft, pace] = [el("span", { class: "muted" }), new Pace()];
    const bar = el("progress", { "aria-label": "The trials" });
    const stop = button("Stop", () => this.#errands.check.stop(), { id: "stop-check", class: "plain link" });
    slot.ariaBusy = "true";
    put(slot, el("p", { class: "small" }, "Not checked yet: trying whether it holds… ", timeLeft, " ", stop), bar);
    const progress = (/** @type {string} */ phase, /** @type {number} */ share) => {
      bar.value = share;
      timeLeft.textContent = pace.timeLeft(phase, share);
    };
    try {
      /** @type {CheckView} */
      const check = await job("check", { id: this.id }, { signal, progress });
      this.viewer.showCheck(check);
    } catch (error) {
      const why = signal.aborted ? "" : ` ${sentenceOf(error)}`;
      put(
        slot,
        el("p", { class: "warning" }, `This plan has not been checked, so it may promise more than it gives.${why}`),
        button("Check it now", () => void this.#check(), { id: "check-now" }),
      );
    }
    slot.ariaBusy = null;
  }

  /**
   * Plans the rest anew, from the steps that are done.
   * @param {{refused?: Step[], leaveOut?: string[], moreSteps?: number, winBack?: string,
   *   dropRecovery?: boolean, afresh?: boolean, first?: boolean}} changes
   * @returns {Promise<boolean>} whether it succeeded
   */
  async #revise(changes) {
    const { refused, leave_out: leaveOut } = this.#planned.progress;
    this.#errands.check.stop(); // the search needs the processor
    try {
      await this.#host.change(
        "Planning the rest again",
        (watch) => job("revise", { id: this.id, refused, leaveOut, first: true, ...changes }, watch),
        "plan",
      );
      return true;
    } catch (error) {
      showError(error);
      return false;
    }
  }

  /** @param {string} id @param {boolean} isLeftOut */
  async #leaveOut(id, isLeftOut) {
    const others = this.#planned.progress.leave_out.filter((other) => other !== id);
    if (await this.#revise({ leaveOut: isLeftOut ? [...others, id] : others })) this.#leftOut(id, isLeftOut);
  }

  #refusals() {
    const { refused, leave_out: leftOut } = this.#planned.progress;
    if (refused.length + leftOut.length === 0) return null;
    const items = [
      ...refused.map((step, at) =>
        itemWith(step.text, "Take back", () => this.#revise({ refused: refused.toSpliced(at, 1) })),
      ),
      ...leftOut.map((id) => itemWith(`Any step with ${id}.`, "Take back", () => this.#leaveOut(id, false))),
    ];
    return el("section", { id: "refusals", class: "card" }, el("h2", {}, "Ruled out"), el("ul", {}, ...items));
  }

  #recovery() {
    const { losses, can_win_back, hiding } = this.#planned.progress;
    if (hiding > 0) {
      const parts = `The steps up to number ${hiding} hide, and any after them win back influence.`;
      const drop = button("Go back to hiding alone", () => this.#revise({ dropRecovery: true }));
      return el("section", { id: "recovery", class: "card" }, el("p", {}, parts), drop);
    }
    if (losses.length === 0) return null;
    const cost = `This plan costs influence: ${listOf(losses.map(({ text }) => text))}.`;
    if (!can_win_back) {
      const advice = "Winning it back needs the whole network. To lose less, raise “Influence to keep” and plan again.";
      return el("section", { id: "recovery", class: "card" }, el("p", {}, `${cost} ${advice}`));
    }
    const offers = losses.map(({ model, text }) =>
      button(`Win back the ${text}`, () => this.#revise({ winBack: model }), { "data-model": model }),
    );
    return el(
      "section",
      { id: "recovery", class: "card" },
      el("h2", {}, "Win back influence"),
      el("p", {}, `${cost} Further introductions may restore it, without giving back any rank that was won.`),
      el("div", { class: "tools" }, ...offers),
    );
  }
}
