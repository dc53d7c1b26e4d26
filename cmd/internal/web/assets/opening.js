/** @import {Sample} from "./api.js" */
import { JobError } from "./api.js";
import { button, byId, el, put, select } from "./dom.js";

/**
 * Wires up the ways to open a network: dropping a file anywhere, choosing one, or taking a sample.
 * @param {Sample[]} samples
 * @param {(path: string, body: Blob | object) => void} open
 */
export function offerNetworks(samples, open) {
  const input = /** @type {HTMLInputElement} */ (byId("file"));
  const upload = (/** @type {File | undefined} */ file) =>
    file && open(`upload?name=${encodeURIComponent(file.name)}`, file);
  byId("choose").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    upload(input.files?.[0]);
    input.value = "";
  });
  for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(name, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dragging", name === "dragover");
      if (name === "drop") upload(event.dataTransfer?.files[0]);
    });
  }
  put(
    byId("samples"),
    ...samples.map(({ name, about, credit }) =>
      put(
        button("", () => open("sample", { name }), { "data-sample": name }),
        el("b", {}, about),
        el("small", {}, credit),
      ),
    ),
  );
}

/** @param {string} label @param {HTMLElement} control */
export const field = (label, control) => el("label", { class: "field" }, el("span", {}, label), control);

/** The options that the form of corrections has a control for. */
const correctable = ["Direction", "Header", "Columns", "Sheet", "Encoding"];

/** Whether that form may resolve a failure to read. @param {unknown} error */
export function canCorrect(error) {
  return error instanceof JobError && error.options.some((option) => correctable.includes(option));
}

/**
 * A form to read the last file again in another way.
 * @param {(choices: object) => void} reread
 */
export function corrections(reread) {
  const direction = select(
    [
      ["", "as the file says"],
      ["directed", "one way"],
      ["undirected", "both ways"],
    ],
    { name: "direction" },
  );
  const header = select([
    ["", "find out"],
    ["header", "column names"],
    ["tie", "a tie"],
  ]);
  const columns = el("input", { name: "columns", type: "text", size: "14", placeholder: "such as 1,3" });
  const sheet = el("input", { type: "text", size: "8" });
  const encoding = el("input", { type: "text", size: "12", placeholder: "windows-1250" });
  const form = el(
    "form",
    { class: "corrections" },
    field("Ties run", direction),
    field("First row", header),
    field("Columns of names", columns),
    field("Sheet", sheet),
    field("Encoding", encoding),
    el("button", { class: "reread" }, "Read again"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    reread({
      direction: direction.value,
      header: header.value,
      columns: columns.value,
      sheet: sheet.value,
      encoding: encoding.value,
    });
  });
  return form;
}
