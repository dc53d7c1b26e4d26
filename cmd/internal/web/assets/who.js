/** @import {Drawing} from "./types.js" */
/** @import {Settings} from "./shapes.js" */
import { el, put } from "./dom.js";
import { chip, choice, field, personInput, tick } from "./fields.js";

/** Longer lists than these would make the page slow. */
const mostListed = { communities: 300, people: 200 };

/** @type {[goal: string, label: string, hint: string][]} */
const goals = [
  ["node", "A person", "Type a name and press Enter, or click someone in the drawing or the table."],
  ["group", "A group", "Choose a community, or find or click people to add and remove them."],
  ["link", "A tie", "Find or click two people for each tie that nobody should be able to guess."],
  ["membership", "A membership", "Find or click the person who wants to be seen outside their community."],
  ["stress", "An analyst’s findings", "Hides nobody. Shows how few changes would overturn who comes first."],
];

/** @param {Drawing} drawing @returns {[string, string][]} */
function communitiesOf({ people }) {
  const members = Map.groupBy(people, (person) => person.community);
  const name = (/** @type {number} */ number) => (members.get(number) ?? []).slice(0, 2).map(({ id }) => id);
  return [...members.keys()]
    .sort((a, b) => a - b)
    .slice(0, mostListed.communities)
    .map((number) => [String(number), `${number + 1}: with ${name(number).join(", ")}`]);
}

/** Asks who is to be hidden. It writes to the settings that it is given. */
export class WhoCard {
  element;
  #hint = el("small");
  #chips = el("div", { id: "chosen", class: "chips" });
  #search;
  #community;
  #settings;
  #changed;

  /**
   * @param {Drawing} drawing
   * @param {Settings} settings
   * @param {{changed: () => void, find: (name: string) => void, community: (number: number) => void}} on
   */
  constructor(drawing, settings, on) {
    this.#settings = settings;
    this.#changed = on.changed;
    this.#search = field("Find a person", personInput(drawing, on.find, { id: "search" }));
    const chooseCommunity = (/** @type {string} */ number) => number && on.community(Number(number));
    this.#community = field(
      "Community",
      choice([["", "Choose one…"], ...communitiesOf(drawing)], "", chooseCommunity, { id: "community" }),
    );
    const radios = goals.map(([goal, label]) =>
      tick(label, goal === settings.goal, () => this.#setGoal(goal), { type: "radio", name: "goal", value: goal }),
    );
    this.element = el(
      "section",
      { id: "who", class: "card" },
      el("h2", { tabindex: "-1" }, "Who or what is it about?"),
      el("div", { class: "goals", role: "radiogroup", "aria-label": "What to hide" }, ...radios),
      this.#community,
      el("div", { class: "field" }, this.#search, this.#hint),
      this.#chips,
    );
    this.#refresh();
  }

  /** @param {string} id */
  pick(id) {
    const { goal, targets, links } = this.#settings;
    const others = targets.filter((other) => other !== id);
    const control = this.#community.querySelector("select");
    if (control) control.value = "";
    const isListed = links.some((link) => link.includes(id) && link.includes(others[0]));
    if (goal === "link" && others.length === 1 && !isListed) links.push([others[0], id]);
    if (goal === "link") this.choose(targets.length ? [] : [id]);
    else if (goal === "group") this.choose(others.length < targets.length ? others : [...others, id]);
    else this.choose([id]);
  }

  /** @param {string[]} people */
  choose(people) {
    this.#settings.targets = people;
    this.#refresh();
    this.#changed();
  }

  /** @param {string} goal */
  #setGoal(goal) {
    this.#settings.goal = goal;
    this.choose(goal === "group" ? this.#settings.targets : this.#settings.targets.slice(0, 1));
  }

  #refresh() {
    const { goal, targets, links } = this.#settings;
    this.#hint.textContent = goals.find(([name]) => name === goal)?.[2] ?? "";
    this.#search.hidden = goal === "stress";
    this.#community.hidden = goal !== "group";
    const hadFocus = this.#chips.contains(document.activeElement);
    const removeLink = (/** @type {number} */ at) => {
      links.splice(at, 1);
      this.choose(targets);
    };
    put(
      this.#chips,
      ...(goal === "link" ? links : []).map((link, at) => chip(link.join(" – "), () => removeLink(at))),
      ...targets
        .slice(0, mostListed.people)
        .map((id) => chip(id, () => this.choose(targets.filter((other) => other !== id)))),
      targets.length > mostListed.people &&
        el("span", { class: "muted" }, `and ${targets.length - mostListed.people} more`),
    );
    this.#chips.hidden = (goal !== "group" && goal !== "link") || !this.#chips.firstChild;
    if (hadFocus) this.#search.focus();
  }
}
