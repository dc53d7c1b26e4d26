/** @import {Child} from "./dom.js" */
/** @import {Drawing} from "./types.js" */
import { button, el, select } from "./dom.js";

/** @param {string} label @param {HTMLElement} control @param {string} hint */
export const field = (label, control, hint = "") =>
  el("label", { class: "field" }, el("span", {}, label), control, !!hint && el("small", {}, hint));

/** @param {string} label @param {Child[]} content */
export const group = (label, ...content) => el("fieldset", { class: "field" }, el("legend", {}, label), ...content);

/**
 * A form that stays on the page when it is submitted.
 * @param {Record<string, string>} attributes
 * @param {() => void} submit
 * @param {Child[]} content
 */
export function formOf(attributes, submit, ...content) {
  // Without this, the browser would remember what was typed.
  const form = el("form", { autocomplete: "off", ...attributes }, ...content);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  // A field cannot say what is wrong with it while it is folded away.
  form.addEventListener("invalid", ({ target }) => target instanceof Element && unfold(target), true);
  return form;
}

/** @param {Element} element */
function unfold(element) {
  const details = element.closest("details");
  if (details) details.open = true;
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} change
 * @param {Record<string, string>} attributes of the box, which may make it a radio button
 */
export function tick(label, checked, change, attributes = {}) {
  const box = el("input", { type: "checkbox", ...attributes });
  box.checked = checked;
  box.addEventListener("change", () => change(box.checked));
  return el("label", { class: "inline" }, box, label);
}

/**
 * Spell checkers are off, since some send the text away.
 * @param {string} value
 * @param {(value: string) => void} change
 * @param {Record<string, string>} attributes
 */
export function textInput(value, change, attributes = {}) {
  const input = el("input", { type: "text", autocomplete: "off", spellcheck: "false", ...attributes });
  input.value = value;
  input.addEventListener("input", () => change(input.value));
  return input;
}

/**
 * A field for a whole number. It gives null while it is empty or holds something else.
 * @param {number | null} value
 * @param {(value: number | null) => void} change
 * @param {Record<string, string>} attributes
 */
export function numberInput(value, change, attributes = {}) {
  const parse = (/** @type {string} */ text) => (/^\d{1,10}$/.test(text) ? Number(text) : null);
  return textInput(String(value ?? ""), (text) => change(parse(text)), { type: "number", ...attributes });
}

/**
 * @param {[value: string, label: string][]} choices
 * @param {string} value
 * @param {(value: string) => void} change
 * @param {Record<string, string>} attributes
 */
export function choice(choices, value, change, attributes = {}) {
  const control = select(choices, attributes);
  control.value = value;
  control.addEventListener("change", () => change(control.value));
  return control;
}

/** @param {string} label @param {() => void} remove */
export const chip = (label, remove) => button(`${label} ✕`, remove, { "aria-label": `Remove ${label}` });

/** The id that is most like what was typed: the same, the same but for case, starting with it, or holding it. */
function closestName(/** @type {Drawing} */ { people }, /** @type {string} */ typed) {
  const lower = typed.toLowerCase();
  /** @type {((id: string) => boolean)[]} */
  const tests = [
    (id) => id === typed,
    (id) => id.toLowerCase() === lower,
    (id) => id.toLowerCase().startsWith(lower),
    (id) => id.toLowerCase().includes(lower),
  ];
  return tests.map((test) => people.find(({ id }) => test(id))?.id).find(Boolean);
}

/**
 * A field that finds a person when Enter is pressed or a suggestion is taken. Where only a part of the network is
 * drawn, it passes on what was typed, for the server to look up.
 * @param {Drawing} drawing
 * @param {(id: string) => void} found
 * @param {Record<string, string>} attributes
 */
export function personInput(drawing, found, attributes) {
  // It belongs to no form, so that a name which is not found keeps none from being submitted.
  const own = { type: "search", list: "names", form: "none" };
  const input = textInput("", () => input.setCustomValidity(""), { ...own, ...attributes });
  const find = () => {
    const typed = input.value.trim();
    if (!typed) return;
    const id = drawing.partial ? typed : closestName(drawing, typed);
    input.setCustomValidity(id ? "" : `Nobody here is called ${typed}.`);
    if (!id) return void input.reportValidity();
    input.value = "";
    found(id);
  };
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    find();
  });
  input.addEventListener("input", (event) => {
    const isSuggestion = !(event instanceof InputEvent) || event.inputType === "insertReplacementText";
    if (isSuggestion) find();
  });
  input.addEventListener("change", find);
  return input;
}
