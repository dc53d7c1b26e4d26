/** @import {Corrections, Opened} from "./shapes.js" */
import { button, el } from "./dom.js";
import { field, formOf, numberInput } from "./fields.js";

/** Counts are asked for so many people, the most exposed first. */
const mostCounted = 60;
const mostPeople = "2000000000";

/**
 * @param {number} value
 * @param {(value: number) => void} change
 * @param {Record<string, string>} attributes
 */
export const populationField = (value, change, attributes) =>
  field(
    "People in the whole network",
    numberInput(value || null, (typed) => change(typed ?? 0), { name: "population", max: mostPeople, ...attributes }),
    "A rough guess: the size of the school, firm, town or movement that an analyst would look at.",
  );

/**
 * A field for how many people someone knows. A name may be any text, so counts are kept in a Map.
 * @param {string} id
 * @param {Map<string, number>} counts
 * @param {() => void} changed
 */
export function countInput(id, counts, changed = () => {}) {
  const change = (/** @type {number | null} */ value) => {
    if (value) counts.set(id, value);
    else counts.delete(id);
    changed();
  };
  return numberInput(counts.get(id) ?? null, change, { min: "1", max: mostPeople, placeholder: "not sure" });
}

/**
 * A form that makes the network a partial view of a larger one.
 * @param {Opened} network
 * @param {(changes: Corrections) => void} correct
 * @param {boolean} withCounts
 */
export function surroundingsForm({ drawing, reading }, correct, withCounts) {
  let population = reading.corrections.population ?? 0;
  const counts = new Map(Object.entries(reading.corrections.counts ?? {}));
  const others = drawing.people.filter(({ id }) => id !== reading.owner).slice(0, mostCounted);
  return formOf(
    { class: "stack surroundings" },
    () => correct({ population, counts: Object.fromEntries(counts) }),
    populationField(
      population,
      (value) => {
        population = value;
      },
      { min: String(reading.info.nodes) },
    ),
    withCounts &&
      el(
        "details",
        {},
        el("summary", {}, "How many each person knows"),
        el("p", { class: "muted small" }, "Roughly, in the whole network. Any that you can give narrow the ranges."),
        el("div", { class: "counts" }, ...others.map(({ id }) => el("label", {}, id, countInput(id, counts)))),
      ),
    el(
      "div",
      { class: "tools" },
      el("button", {}, "Use this size"),
      (!!reading.own_view || population > 0) &&
        population !== reading.info.nodes &&
        button("No, this is the whole network", () => correct({ population: reading.info.nodes, counts: {} })),
    ),
  );
}
