/** @import {Failure, State, Watch} from "./shapes.js" */

/** A job's failure, with what the server offers as a way out. */
export class JobError extends Error {
  /** @param {Failure} failure */
  constructor(failure) {
    super(failure.error);
    this.failure = failure;
  }
}

const tokenHeader = "X-Graphveil-Token";
const token = new URLSearchParams(location.search).get("token") ?? "";
const noAnswer = "graphveil does not answer. Check that its own window is still open, or start it again.";

/**
 * @param {string} path
 * @param {RequestInit} init
 */
export async function request(path, init) {
  const headers = { ...init.headers, [tokenHeader]: token };
  const response = await fetch(`api/${path}`, { ...init, headers }).catch((/** @type {Error} */ error) => {
    throw error.name === "AbortError" ? error : new Error(noAnswer);
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * Reads a job's reply: a line of JSON for each report of progress, and then a result or an error.
 * @template T
 * @param {Response} response
 * @param {Watch} watch
 * @returns {Promise<T>}
 */
async function resultOf(response, watch) {
  const reader = /** @type {ReadableStream<BufferSource>} */ (response.body)
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) {
      /** @type {Failure & {phase?: string, share?: number, result?: T}} */
      const message = JSON.parse(line);
      if (message.error) throw new JobError(message);
      if (message.result) return message.result;
      watch.progress?.(message.phase ?? "", message.share ?? 0);
    }
  }
  throw new Error("graphveil stopped before it had finished.");
}

/**
 * Does a job on the server.
 * @template T
 * @param {string} path
 * @param {Blob | object} body
 * @param {Watch} watch
 * @param {Record<string, string>} headers
 * @returns {Promise<T>}
 */
export async function job(path, body, watch = {}, headers = {}) {
  const content = body instanceof Blob ? body : JSON.stringify(body);
  return resultOf(await request(path, { method: "POST", body: content, signal: watch.signal, headers }), watch);
}

/**
 * Like job, for a form of files. The server reads them as they arrive, so the share that is sent is the share that is
 * read; and only XMLHttpRequest tells that share.
 * @param {string} path
 * @param {FormData} form
 * @param {Watch} watch
 */
export async function upload(path, form, watch) {
  const sending = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    sending.open("POST", `api/${path}`);
    sending.setRequestHeader(tokenHeader, token);
    sending.upload.addEventListener("progress", ({ loaded, total }) => watch.progress?.("read", loaded / total));
    sending.upload.addEventListener("load", () => watch.progress?.("draw", Number.NaN));
    sending.addEventListener("load", resolve);
    sending.addEventListener("error", () => reject(new Error(`A file could not be read, or ${noAnswer}`)));
    sending.addEventListener("abort", () => reject(watch.signal?.reason));
    watch.signal?.addEventListener("abort", () => sending.abort());
    sending.send(form);
  });
  if (sending.status !== 200) throw new Error(sending.responseText);
  return resultOf(new Response(sending.responseText), {});
}

/** @returns {Promise<State>} */
export const fetchState = async () => (await request("state", {})).json();

/**
 * @param {string} path
 * @param {string} fileName
 * @param {RequestInit} init
 * @returns {Promise<string[]>} notes on what the file could not hold
 */
export async function download(path, fileName, init) {
  const response = await request(path, init);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  const notes = response.headers.get("X-Graphveil-Notes");
  return notes ? decodeURIComponent(notes).split("\n") : [];
}
