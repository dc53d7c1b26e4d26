import { byId } from "./dom.js";

/** @type {AbortController | null} */
let running = null;
/** @type {Record<string, string>} */
const phaseNames = {
  search: "Searching for a plan",
  scoring: "Scoring each step",
  stress: "Trying to overturn each finding",
};

byId("cancel").addEventListener("click", () => running?.abort());
byId("dismiss").addEventListener("click", () => showError(""));

/** @param {string} message empty to clear it */
export function showError(message) {
  byId("error-text").textContent = message;
  byId("error").hidden = !message;
}

/**
 * Does one piece of work at a time, with a progress bar and a Cancel button, and shows its error if it fails.
 * @param {string} label
 * @param {(signal: AbortSignal, progress: (phase: string, share: number) => void) => Promise<void>} work
 */
export async function busyWith(label, work) {
  running?.abort();
  const own = new AbortController();
  running = own;
  showError("");
  byId("busy-text").textContent = `${label}…`;
  byId("progress").removeAttribute("value");
  byId("busy").hidden = false;
  try {
    await work(own.signal, (phase, share) => {
      byId("busy-text").textContent = `${phaseNames[phase] ?? label}…`;
      byId("progress").setAttribute("value", String(share));
    });
  } catch (error) {
    if (!own.signal.aborted) showError(error instanceof Error ? error.message : String(error));
  } finally {
    if (running === own) byId("busy").hidden = true;
  }
}
