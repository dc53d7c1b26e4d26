import { byId } from "./dom.js";

/** @typedef {{path: string, file: File}} Dropped */

/**
 * Lists the files in and under what was dropped.
 * @param {FileSystemEntry} entry
 * @returns {Promise<Dropped[]>}
 */
async function filesUnder(entry) {
  if (entry.isFile) {
    /** @type {File} */
    const file = await new Promise((...settle) => /** @type {FileSystemFileEntry} */ (entry).file(...settle));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @returns {Promise<FileSystemEntry[]>} a few at a time, and at last none */
  const readSome = () => new Promise((...settle) => reader.readEntries(...settle));
  /** @type {Dropped[][]} */
  const found = [];
  for (let some = await readSome(); some.length > 0; some = await readSome())
    found.push(...(await Promise.all(some.map(filesUnder))));
  return found.flat();
}

/** @param {Iterable<File>} files */
const withPaths = (files) => [...files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));

/** @param {DataTransfer} transfer */
async function droppedFiles({ items, files }) {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return withPaths(files);
  return (await Promise.all(entries.map(filesUnder))).flat();
}

/**
 * Wires up the ways to hand over files: dropping them anywhere, or choosing files or a folder.
 * @param {(files: Promise<Dropped[]>) => void} receive
 */
export function watchForFiles(receive) {
  for (const [opener, id] of [
    ["choose", "file"],
    ["choose-folder", "folder"],
  ]) {
    const input = /** @type {HTMLInputElement} */ (byId(id));
    byId(opener).addEventListener("click", () => input.click());
    input.addEventListener("change", () => {
      receive(Promise.resolve(withPaths(input.files ?? [])));
      input.value = "";
    });
  }
  for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(name, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", name === "dragover");
      if (name === "drop") receive(droppedFiles(event.dataTransfer));
    });
  }
}

/**
 * Tells graphveil's own files by how they start. Saved work that is damaged there is told by its name.
 * @param {File} file
 * @returns {Promise<"work" | "plan" | "other">}
 */
export async function kindOf(file) {
  // UTF-16 has a zero beside each of these letters.
  const start = (await file.slice(0, 1024).text()).replaceAll("\0", "");
  const isWork = start.startsWith("age-encryption.org/v1\n-> scrypt") || /"format":\s*"graphveil-work"/.test(start);
  if (isWork || file.name.endsWith(".graphveil")) return "work";
  return /^\W*\{/.test(start) && /"version":/.test(start) && /"(goal|edits)":/.test(start) ? "plan" : "other";
}
