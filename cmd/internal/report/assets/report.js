/** @import {View} from "./types.js" */
import { byId, el, put } from "./dom.js";
import { doubtsOf, NetworkCard, notesOf } from "./network.js";
import { fragilityOf } from "./outcome.js";
import { PlanViewer } from "./plan.js";
import { RankTable } from "./ranks.js";
import { trialsOf } from "./trials.js";

/** @type {View} */
const view = JSON.parse(byId("view").textContent ?? "");

/** @param {string} id */
function pointOut(id) {
  network.reveal(id);
  table.choose([id]);
  if (viewer) viewer.draw([id]);
  else network.highlight([id], []);
}

const network = new NetworkCard(pointOut);
const table = new RankTable(pointOut);
const viewer = view.plan && new PlanViewer(view.plan, view.rival, network);
const notes = notesOf(view.drawing);
const reading = notes && el("section", { class: "card" }, el("h2", {}, "How the file was read"), notes);
network.show(view.drawing);
table.show(view.drawing);

if (viewer) {
  put(
    byId("workspace"),
    doubtsOf(view.drawing),
    viewer.summary,
    el(
      "div",
      { class: "columns" },
      el("div", { class: "guide" }, viewer.steps),
      el("div", { class: "figures" }, network.element),
    ),
    viewer.trials,
    viewer.outcome,
    table.element,
    reading,
  );
  viewer.showProgress(view.done ?? []);
  viewer.showSoFar(view.so_far);
  if (view.check) viewer.showCheck(view.check);
  table.choose(view.plan?.targets ?? []);
} else {
  const stressed = view.fragility && [
    el("h2", {}, "How easily the findings are overturned"),
    ...fragilityOf(view.fragility),
  ];
  byId("workspace").classList.add("alone");
  put(
    byId("workspace"),
    doubtsOf(view.drawing),
    view.check && el("section", { id: "trials", class: "card" }, ...trialsOf(view.check)),
    stressed && el("section", { id: "outcome", class: "card" }, ...stressed),
    network.element,
    table.element,
    reading,
  );
}
