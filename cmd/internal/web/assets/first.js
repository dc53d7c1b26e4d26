/** @import {Host} from "./shapes.js" */
import { job } from "./api.js";
import { button, byId, put } from "./dom.js";
import { Errand, isBusy, Pace, showError } from "./status.js";

/** @param {string} text @param {HTMLElement[]} answers */
function showNotice(text, ...answers) {
  byId("first-plan").hidden = false;
  byId("first-text").textContent = text;
  byId("first-time-left").textContent = "";
  byId("first-progress").hidden = true;
  put(byId("first-answers"), ...answers);
}

/** Takes away whatever is said about a first plan. The keyboard goes to the plan if it was there. */
export function hideNotice() {
  const notice = byId("first-plan");
  if (notice.contains(document.activeElement)) byId("above").querySelector("h2")?.focus({ preventScroll: true });
  notice.hidden = true;
}

/** Whether the user is about to tick or to save, or is in the middle of something else. */
const isOccupied = () =>
  isBusy() || !!document.querySelector("dialog") || !!document.activeElement?.matches("#steps input, #downloads *");

/** The full search, which goes on while a first plan is on show. See first.go. */
export class FullSearch {
  /** @type {"open" | "replacing" | "over"} */
  #state = "open";
  #errand = new Errand();
  #id;
  #host;
  #kept;

  /**
   * @param {number} id of the first plan
   * @param {Host} host
   * @param {() => void} kept is called if the first plan is to stay
   */
  constructor(id, host, kept) {
    this.#id = id;
    this.#host = host;
    this.#kept = kept;
  }

  /** Searches, and then replaces the first plan, or offers to. */
  async run() {
    if (this.#state !== "open") return;
    const signal = this.#errand.start();
    const keep = button("Keep this plan", () => this.keep(), { id: "keep-first" });
    showNotice("This is a first plan. The search for a better one goes on…", keep);
    const [bar, pace] = [byId("first-progress"), new Pace()];
    bar.hidden = false;
    bar.removeAttribute("value");
    const progress = (/** @type {string} */ phase, /** @type {number} */ share) => {
      bar.setAttribute("value", String(share));
      byId("first-time-left").textContent = pace.timeLeft(phase, share);
    };
    try {
      await job("finish", { id: this.#id }, { signal, progress });
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
      return;
    }
    if (signal.aborted) return;
    if (!isOccupied()) return this.#replace();
    const show = button("Show the full plan", () => this.#replace(), { id: "show-full", class: "primary" });
    showNotice("The full search has finished. This is still the first plan.", show, keep);
  }

  /** Frees the processor until the next call of run. */
  pause() {
    this.#errand.stop();
    if (this.#state === "open") hideNotice();
  }

  /** Ends the search, and leaves the server as it is. */
  stop() {
    this.pause();
    this.#state = "over";
  }

  /** Ends the search for good. */
  keep() {
    if (this.#state !== "open") return;
    this.stop();
    // If the server has gone or moved on, the user's next action will say so.
    job("keep", { id: this.#id }).catch(() => {});
    this.#kept();
  }

  async #replace() {
    if (this.#state !== "open") return;
    this.#state = "replacing";
    const steps = byId("stage-plan");
    const hadKeyboard = document.activeElement !== document.body;
    // A tick that came now would be meant for a step that is about to go.
    steps.inert = true;
    try {
      await job("replace", { id: this.#id });
      await this.#host.refresh();
      const dismiss = button("Dismiss", hideNotice, { id: "dismiss-first" });
      showNotice("The full search has finished, and its plan has replaced the first one.", dismiss);
    } catch (error) {
      this.#state = "open";
      this.#fail(error);
    }
    steps.inert = false;
    if (hadKeyboard && document.activeElement === document.body)
      byId("above").querySelector("h2")?.focus({ preventScroll: true });
  }

  /** @param {unknown} error */
  #fail(error) {
    showError(error);
    this.keep();
  }
}
