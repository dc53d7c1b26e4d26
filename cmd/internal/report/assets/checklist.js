/** @import {PlanView} from "./types.js" */
import { button, el } from "./dom.js";

/**
 * A plan's steps, which are ticked off in order.
 * @param {PlanView} plan
 * @param {(position: number) => void} go
 * @param {((step: number) => void) | undefined} refuse
 */
export function checklistOf(plan, go, refuse) {
  let reached = 0;
  const back = button("← Back", () => go(reached - 1), { id: "back" });
  const next = button("Next step →", () => go(reached + 1), { id: "next", class: "primary" });
  const count = el("span", { id: "position", role: "status" });
  const items = plan.steps.map((step, i) => {
    const box = el("input", { type: "checkbox" });
    box.addEventListener("change", () => go(box.checked ? i + 1 : i));
    const no =
      refuse &&
      button("They said no", () => refuse(i), { class: "refuse", "aria-label": `They said no to step ${i + 1}` });
    const words = el("span", {}, el("b", {}, `${i + 1}. `), step.text, !!step.effect && el("small", {}, step.effect));
    return { box, no, item: el("li", { class: step.op }, el("label", {}, box, words), no ?? null) };
  });
  const list = el("ol", { id: "steps", class: "steps" }, ...items.map(({ item }) => item));

  /** @param {number} position */
  function update(position) {
    reached = position;
    count.textContent = `${position} of ${items.length} done`;
    back.setAttribute("aria-disabled", String(position === 0));
    next.setAttribute("aria-disabled", String(position === items.length));
    items.forEach(({ box, no, item }, i) => {
      box.checked = i < position;
      item.classList.toggle("current", i === position);
      if (no) no.hidden = i < position;
    });
    const current = items[position]?.item;
    if (
      current &&
      (current.offsetTop < list.scrollTop ||
        current.offsetTop + current.offsetHeight > list.scrollTop + list.clientHeight)
    ) {
      list.scrollTop = current.offsetTop - list.clientHeight / 2;
    }
  }

  const parts = [
    el("h2", { tabindex: "-1" }, "The plan"),
    el("p", { class: "muted" }, plan.title),
    !!plan.preface && el("p", { class: "warning" }, plan.preface),
    !!plan.warning && el("p", { class: "warning" }, plan.warning),
    items.length > 0 && el("div", { class: "stepper" }, back, count, next),
    list,
    ...plan.notes.map((note) => el("p", { class: "muted small" }, note)),
  ];
  return { parts, update };
}
