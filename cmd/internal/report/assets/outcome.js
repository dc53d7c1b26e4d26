/** @import {Fragility, PlanView} from "./types.js" */
import { lineChart } from "./charts.js";
import { count, el, glossaryOf, paragraphs, tableOf } from "./dom.js";

/**
 * What a plan achieves, alone or side by side with a rival.
 * @param {PlanView[]} plans
 * @param {number} position
 */
export function outcomeOf(plans, position) {
  const comparing = plans.length > 1;
  const columns = plans.map((plan, column) =>
    el(
      "div",
      { class: "stack" },
      comparing && el("h3", {}, `${plan.strategy}: ${count(plan.steps.length, "step")}`),
      comparing && el("p", { class: "muted" }, plan.method),
      comparing && el("p", { class: "verdict" }, plan.verdict),
      ...paragraphs(comparing ? plan.bystanders : [], "muted"),
      el(
        "div",
        { class: "charts" },
        ...plan.charts.map((chart, i) =>
          lineChart(
            chart,
            plans.map((p) => p.charts[i]),
            position,
          ),
        ),
      ),
      el("div", { class: "tables" }, ...[plan.table, ...plan.more_tables].map(tableOf)),
      column > 0 &&
        el(
          "details",
          {},
          el("summary", {}, `${plan.strategy}’s steps`),
          el("ol", {}, ...plan.steps.map((step) => el("li", {}, step.text))),
        ),
    ),
  );
  return [el("div", { class: comparing ? "sides" : "" }, ...columns), glossaryOf(plans[0].terms)];
}

/** @param {Fragility} fragility */
export function fragilityOf({ tables, summary }) {
  return [
    ...summary.map((sentence, i) => el("p", { class: i < summary.length - 1 ? "verdict" : "muted" }, sentence)),
    ...tables.map(tableOf),
  ];
}
