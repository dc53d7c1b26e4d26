/** @import {Watch} from "./shapes.js" */
import { byId, count } from "./dom.js";

/** @type {Record<string, string>} */
const phaseNames = {
  draw: "Ranking everyone",
  search: "Searching for a plan",
  scoring: "Scoring each step",
  stress: "Trying to overturn each finding",
};
/** A guess of the time left is wild until so many seconds have passed. */
const leastTimed = 1;

/** Guesses the time left in a phase of work from its pace so far. */
export class Pace {
  #phase = "";
  #share = 0;
  #start = { time: 0, share: 0 };

  /** @param {string} phase @param {number} share @returns {string} in words, or "" */
  timeLeft(phase, share, now = performance.now()) {
    if (phase !== this.#phase || share < this.#share) this.#start = { time: now, share };
    this.#phase = phase;
    this.#share = share;
    const passed = (now - this.#start.time) / 1000;
    if (passed < leastTimed || !(share > this.#start.share)) return "";
    const seconds = Math.ceil((passed * (1 - share)) / (share - this.#start.share));
    if (seconds >= 90) return `about ${Math.round(seconds / 60)} minutes left`;
    return `about ${count(seconds > 20 ? 5 * Math.round(seconds / 5) : Math.max(seconds, 1), "second")} left`;
  }
}

/** @type {AbortController | null} */
let running = null;

byId("cancel").addEventListener("click", () => running?.abort());
byId("dismiss").addEventListener("click", () => showError(""));

export const isBusy = () => running !== null;

/** @param {unknown} error */
export const wasStopped = (error) => error instanceof DOMException && error.name === "AbortError";

/** The server's messages come as clauses, and may start with a file's name. @param {unknown} error */
export function sentenceOf(error) {
  const text = (error instanceof Error ? error.message : String(error)).trim();
  const start = /^[a-z]+,? /.test(text) && !text.startsWith("graphveil") ? text[0].toUpperCase() : text.charAt(0);
  return start + text.slice(1) + (/[.?)]$|^$/.test(text) ? "" : ".");
}

/** @param {unknown} error "" to clear it */
export function showError(error) {
  if (wasStopped(error)) return;
  byId("error-text").textContent = sentenceOf(error);
  byId("error").hidden = !error;
}

/**
 * Does one piece of work at a time, with its progress, the time left and a way to stop it.
 * @param {string} label
 * @param {(watch: Watch) => Promise<unknown>} work
 */
export async function busyWith(label, work) {
  running?.abort();
  const own = new AbortController();
  const pace = new Pace();
  running = own;
  const progress = (/** @type {string} */ phase, /** @type {number} */ share) => {
    const text = `${phaseNames[phase] ?? label}…`;
    if (byId("busy-text").textContent !== text) byId("busy-text").textContent = text;
    byId("time-left").textContent = pace.timeLeft(phase, share);
    if (Number.isNaN(share)) byId("progress").removeAttribute("value");
    else byId("progress").setAttribute("value", String(share));
  };
  showError("");
  progress("", Number.NaN);
  byId("busy").hidden = false;
  try {
    await work({ signal: own.signal, progress });
  } finally {
    if (running === own) {
      running = null;
      byId("busy").hidden = true;
    }
  }
}

/** Work beside which the page goes on. Each start stops the last, whose result is then out of date. */
export class Errand {
  #running = new AbortController();

  stop() {
    this.#running.abort();
  }

  start() {
    this.stop();
    this.#running = new AbortController();
    return this.#running.signal;
  }
}
