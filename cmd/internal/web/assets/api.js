/** @import {Drawing, View} from "./types.js" */

/** @typedef {{version: number, drawing: Drawing}} Opened */
/** @typedef {{id: number, view: View}} Planned */
/** @typedef {{name: string, about: string, credit: string}} Sample */
/**
 * @typedef {object} State
 * @property {Sample[]} samples
 * @property {string[]} detectors
 * @property {string} default_detector
 * @property {string[]} formats
 * @property {Record<string, string>} endings of each format's files
 * @property {Opened | null} network
 */
/** @typedef {(phase: string, share: number) => void} Progress */

/** A job's failure, with the options that its message mentions. */
export class JobError extends Error {
  /** @param {string} message @param {string[]} options */
  constructor(message, options) {
    super(message);
    this.options = options;
  }
}

const token = new URLSearchParams(location.search).get("token") ?? "";

/**
 * @param {string} path
 * @param {RequestInit} init
 */
async function request(path, init) {
  const response = await fetch(`api/${path}`, { ...init, headers: { "X-Graphveil-Token": token } }).catch(
    (/** @type {Error} */ error) => {
      throw error.name === "AbortError"
        ? error
        : new Error("graphveil does not answer. Check that it is still running in its terminal.");
    },
  );
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * Does a job on the server, which answers with a line of JSON for each report of progress,
 * and then a result or an error.
 * @template T
 * @param {string} path
 * @param {Blob | object} body
 * @param {AbortSignal} signal
 * @param {Progress} progress
 * @returns {Promise<T>}
 */
export async function job(path, body, signal, progress) {
  const response = await request(path, {
    method: "POST",
    body: body instanceof Blob ? body : JSON.stringify(body),
    signal,
  });
  const reader = /** @type {ReadableStream<BufferSource>} */ (response.body)
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) {
      /** @type {{phase?: string, share?: number, error?: string, options?: string[], result?: T}} */
      const message = JSON.parse(line);
      if (message.error) throw new JobError(message.error, message.options ?? []);
      if (message.result) return message.result;
      progress(message.phase ?? "", message.share ?? 0);
    }
  }
  throw new Error("graphveil stopped before it had finished.");
}

/** @returns {Promise<State>} */
export const fetchState = async () => (await request("state", {})).json();

/**
 * @param {string} path
 * @param {string} fileName
 * @param {AbortSignal} signal
 * @returns {Promise<string[]>} notes on what the file could not hold
 */
export async function download(path, fileName, signal) {
  const response = await request(path, { signal });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  const notes = response.headers.get("X-Graphveil-Notes");
  return notes ? decodeURIComponent(notes).split("\n") : [];
}
