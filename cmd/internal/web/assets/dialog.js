/** @import {Child} from "./dom.js" */
import { button, el } from "./dom.js";

/**
 * Asks a question, and gives the value of the answer, or "" if the user backs out. Enter gives the first answer.
 * @param {string} title
 * @param {Child[]} content
 * @param {[value: string, label: string][]} answers
 * @returns {Promise<string>}
 */
export function ask(title, content, answers) {
  const dialog = el("dialog", { "aria-labelledby": "question" });
  const cancel = button("Cancel", () => dialog.close(""), { value: "cancel" });
  const form = el(
    "form",
    { class: "stack" },
    el("h2", { id: "question" }, title),
    ...content,
    el(
      "div",
      { class: "tools" },
      ...answers.map(([value, label], i) => el("button", { value, class: i === 0 ? "primary" : "" }, label)),
      cancel,
    ),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    dialog.close(event.submitter?.getAttribute("value") ?? answers[0][0]);
  });
  dialog.append(form);
  document.body.append(dialog);
  dialog.showModal();
  // A key that is still held must not answer a question that cannot be taken back.
  if (!form.querySelector("input")) cancel.focus();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}
