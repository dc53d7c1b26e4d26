/** @import {Table, Term} from "./types.js" */

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * Makes an element. Strings become text nodes, so a name can never become markup.
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return put(element, ...children);
}

/**
 * Replaces an element's children.
 * @template {Element} E
 * @param {E} element
 * @param {Child[]} children
 */
export function put(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
  return element;
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {Record<string, string>} attributes
 */
export function button(label, action, attributes = {}) {
  const made = el("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", () => action());
  return made;
}

/**
 * @param {[value: string, label: string][]} choices
 * @param {Record<string, string>} attributes
 */
export function select(choices, attributes = {}) {
  return el("select", attributes, ...choices.map(([value, label]) => el("option", { value }, label)));
}

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/** A table with more columns than this stacks each row's cells on a narrow screen. */
const mostUnstacked = 3;

/** @param {Table} table */
export function tableOf({ caption, header, rows }) {
  const head = el("tr", {}, ...header.map((cell) => el(cell ? "th" : "td", cell ? { scope: "col" } : {}, cell)));
  const body = (rows ?? []).map(([first, ...rest]) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, first),
      ...rest.map((cell, i) => el("td", { "data-label": header[i + 1] ?? "" }, cell)),
    ),
  );
  return el(
    "table",
    { class: header.length > mostUnstacked ? "stacking" : "" },
    !!caption && el("caption", {}, caption),
    el("thead", {}, head),
    el("tbody", {}, ...body),
  );
}

/** @param {string[]} sentences @param {string} className */
export const paragraphs = (sentences, className) => sentences.map((text) => el("p", { class: className }, text));

/** A weighted plan's figures have two readings, which go on two lines. @param {string} effect */
export const inLines = (effect) => el("span", { class: "lines" }, effect.replace(" | ", "\n"));

/** @param {number} n @param {string} one @param {string} many */
export const count = (n, one, many = `${one}s`) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;

/** @param {(string | number)[]} items */
export const listOf = (items) => new Intl.ListFormat("en-GB").format(items.map(String));

/** @param {Term[]} terms */
export function glossaryOf(terms) {
  return el(
    "dl",
    { class: "glossary" },
    ...terms.flatMap((term) => [el("dt", {}, term.name), el("dd", {}, term.meaning)]),
  );
}
