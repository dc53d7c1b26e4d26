/** @import {Card, Corrections, Host, Opened, Outlook, Settings} from "./shapes.js" */
/** @import {NamedMark} from "./network.js" */
import { job } from "./api.js";
import { AskCard } from "./asking.js";
import { ask } from "./dialog.js";
import { count, el, paragraphs, put } from "./dom.js";
import { isChosen } from "./settings.js";
import { busyWith, Errand, sentenceOf, showError } from "./status.js";
import { surroundingsForm } from "./surroundings.js";
import { WhoCard } from "./who.js";

/** @param {Card} card @param {HTMLElement | false} remedy for figures that the network cannot give */
function cardOf({ level, headline, verdict, facts, ties_title, ties, notes }, remedy) {
  const rows = facts.map(({ name, value, meaning }) =>
    el("div", {}, el("dt", {}, name), el("dd", { class: "value" }, value), el("dd", { class: "meaning" }, meaning)),
  );
  const items = ties.map(({ from, to, why }) => el("li", {}, `${from} – ${to}`, el("small", {}, why)));
  return [
    el("div", { class: `level ${level}` }, el("h2", {}, headline), el("p", {}, verdict)),
    remedy,
    rows.length > 0 && el("dl", { class: "facts" }, ...rows),
    items.length > 0 && el("h3", {}, ties_title),
    items.length > 0 && el("ul", { class: "card-ties" }, ...items),
    ...paragraphs(notes, "muted small"),
  ];
}

/** The second stage: who it is about, how exposed they are, and what it would take. */
export class ExposureStage {
  parts;
  #card = el("section", { id: "card", class: "card", "aria-live": "polite", "aria-label": "How exposed", hidden: "" });
  /** @type {Card["ties"]} */
  #exposing = [];
  /** The choice that the card is for. */
  #cardFor = "";
  #errand = new Errand();
  #who;
  #ask;
  #network;
  #settings;
  #host;
  #on;

  /**
   * @param {Opened} network
   * @param {Settings} settings
   * @param {Host} host
   * @param {{changed: () => void, redraw: () => void, find: (name: string) => void,
   *   correct: (changes: Corrections) => void}} on
   */
  constructor(network, settings, host, on) {
    this.#network = network;
    this.#settings = settings;
    this.#host = host;
    this.#on = on;
    const changed = () => {
      this.refresh();
      on.changed();
    };
    const community = (/** @type {number} */ number) =>
      job("community", { version: network.version, number }).then(
        (ids) => this.#who.choose(/** @type {string[]} */ (ids)),
        showError,
      );
    this.#who = new WhoCard(network.drawing, settings, { changed, find: on.find, community });
    this.#ask = new AskCard(network.drawing, settings, host.state().detectors, {
      changed,
      submit: () => this.#plan().catch(showError),
      outlook: () => this.#outlook().catch(showError),
    });
    this.parts = [this.#who.element, this.#card, this.#ask.element];
  }

  /** @param {string} id */
  pick(id) {
    this.#who.pick(id);
  }

  stop() {
    this.#errand.stop();
  }

  /** Follows the settings. */
  refresh() {
    const { goal, targets, links } = this.#settings;
    this.#ask.refresh(!!this.#host.state().following);
    const choice = JSON.stringify(goal === "link" ? links : [goal, targets]);
    if (choice === this.#cardFor) return;
    this.#cardFor = choice;
    this.#exposing = [];
    this.#errand.stop();
    this.#card.hidden = goal === "stress" || !isChosen(this.#settings);
    if (!this.#card.hidden) void this.#showCard();
  }

  /** The ties to mark in the drawing. @returns {NamedMark[]} */
  marks() {
    const { goal, mustStay, links } = this.#settings;
    const marked = (/** @type {NamedMark["kind"]} */ kind, /** @type {string[][]} */ pairs) =>
      pairs.map(([from, to]) => ({ from, to, kind }));
    if (goal === "link") return [...marked("stay", mustStay), ...marked("hidden", links)];
    const exposing = this.#exposing.map(({ from, to }) => [from, to]);
    return [...marked("exposing", exposing), ...marked("stay", mustStay)];
  }

  /** The settings as a request. The lists of other people leave out whoever the plan is for. */
  #request() {
    const { goal, targets, links, leaveOut, protect } = this.#settings;
    const isOther = (/** @type {string} */ id) => !(goal === "link" ? links.flat() : targets).includes(id);
    return {
      ...this.#settings,
      version: this.#network.version,
      leaveOut: goal === "group" ? leaveOut : leaveOut.filter(isOther),
      protect: protect.filter(isOther),
      ownReach: goal === "node" ? 0 : this.#settings.ownReach,
    };
  }

  async #showCard() {
    const signal = this.#errand.start();
    this.#card.ariaBusy = "true";
    // The last card must not be taken for this one's. Its room is kept, so that nothing below it jumps.
    this.#card.style.minHeight = `${this.#card.offsetHeight}px`;
    put(this.#card, el("p", { class: "muted" }, "Looking…"));
    try {
      /** @type {Card} */
      const card = await job("exposure", this.#request(), { signal });
      if (signal.aborted) return;
      put(this.#card, ...cardOf(card, card.needs_size && surroundingsForm(this.#network, this.#on.correct, false)));
      this.#exposing = card.ties;
      this.#on.redraw();
    } catch (error) {
      if (signal.aborted) return;
      put(this.#card, el("p", { class: "warning" }, sentenceOf(error)));
    }
    this.#card.ariaBusy = null;
    this.#card.style.minHeight = "";
  }

  #outlook() {
    const key = this.#ask.outlookKey();
    return busyWith("Trying plans of four lengths", async (watch) => {
      /** @type {Outlook} */
      const outlook = await job("outlook", this.#request(), watch);
      this.#ask.showOutlook(outlook, key);
    });
  }

  async #plan() {
    const request = this.#request();
    if (request.goal === "stress") {
      await this.#host.change("Testing the findings", (watch) => job("plan", request, watch));
      return document.querySelector("#stressed")?.querySelector("h2")?.focus();
    }
    const kept = await this.#whatStays();
    if (!kept) return;
    const asked = { ...request, ...kept, first: true };
    await this.#host.change("Making a plan", (watch) => job("plan", asked, watch), "plan");
  }

  /** Asks before a plan is replaced. It gives the steps and refusals to start from, or null to leave the plan be. */
  async #whatStays() {
    const following = this.#host.state().following;
    if (!following) return {};
    const { ticks, refused } = following.progress;
    const done = ticks.flatMap((at) => following.view.plan?.steps[at] ?? []);
    if (done.length + refused.length === 0) {
      const content = [el("p", {}, "You have a plan already, though no step of it is done.")];
      return (await ask("Replace your plan?", content, [["fresh", "Replace it"]])) ? {} : null;
    }
    const sofar = `You have ${count(done.length, "step")} done and ${count(refused.length, "refusal")}.`;
    const content = [el("p", {}, `${sofar} The new plan can start from there; those done count among its steps.`)];
    const answer = await ask("Replace your plan?", content, [
      ["keep", "Keep what is done"],
      ["fresh", "Start afresh"],
    ]);
    if (!answer) return null;
    if (answer !== "keep") return {};
    return { done: done.map((step, i) => ({ ...step, round: i + 1 })), refused, from: following.id };
  }
}
