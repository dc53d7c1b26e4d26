/** @import {Drawing, Person} from "./types.js" */
import { button, el, glossaryOf, put } from "./dom.js";
import { colourOf, glyphOf } from "./paint.js";

/** Rows on a page of the table. More would make it slow. */
const pageLength = 100;

/** A sortable table of everyone's ranks. Its names take one stop of the Tab key, and arrows move among them. */
export class RankTable {
  element = el("section", { id: "standing", class: "card" });
  /** @type {Person[]} in the order shown */
  #people = [];
  /** @type {string[]} */
  #chosen = [];
  #page = 0;
  #body = el("tbody");
  #scroller = el("div", { class: "ranks" });
  #pager = el("div", { class: "spread small" });
  #pick;

  /** @param {(id: string) => void} pick */
  constructor(pick) {
    this.#pick = pick;
    this.#body.addEventListener("keydown", (event) => {
      const names = [...this.#body.querySelectorAll("button")];
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      const next = step && names[names.indexOf(/** @type {HTMLButtonElement} */ (event.target)) + step];
      if (!next) return;
      event.preventDefault();
      next.focus();
    });
    // A table that was hidden could not scroll.
    new ResizeObserver(() => this.#scrollToChosen()).observe(this.#scroller);
  }

  /** @param {Drawing} drawing @param {string} caveat on what the ranks mean, or "" */
  show({ people, measures, circle }, caveat = "") {
    /** @type {{name: string, compare: (a: Person, b: Person) => number}[]} */
    const columns = [
      { name: "person", compare: (a, b) => a.id.localeCompare(b.id, undefined, { numeric: true }) },
      ...measures.map((measure, m) => ({
        name: measure.name,
        compare: (/** @type {Person} */ a, /** @type {Person} */ b) => a.ranks[m] - b.ranks[m],
      })),
      { name: "community", compare: (a, b) => a.community - b.community },
    ];
    const heads = columns.map((column, i) =>
      el(
        "th",
        { scope: "col" },
        button(column.name, () => sortBy(i), { class: "plain" }),
      ),
    );
    const sortBy = (/** @type {number} */ column) => {
      const sign = heads[column].ariaSort === "ascending" ? -1 : 1;
      for (const head of heads) head.ariaSort = null;
      heads[column].ariaSort = sign > 0 ? "ascending" : "descending";
      this.#people = people.toSorted((a, b) => sign * columns[column].compare(a, b));
      this.#turnTo(0);
    };
    this.#chosen = [];
    sortBy(1);
    put(this.#scroller, el("table", { id: "ranks" }, el("thead", {}, el("tr", {}, ...heads)), this.#body));
    put(
      this.element,
      el("h2", {}, "Who stands out"),
      el("p", { class: "muted small" }, `Ranks before any plan. Rank 1 is the most exposed. ${circle ?? caveat}`),
      this.#scroller,
      this.#pager,
      el("details", { class: "small" }, el("summary", {}, "What the measures mean"), glossaryOf(measures)),
    );
  }

  /** Marks people, and scrolls to the last of them. @param {string[]} ids */
  choose(ids) {
    if (String(ids) === String(this.#chosen)) return;
    this.#chosen = ids;
    const place = this.#people.findIndex((person) => person.id === ids.at(-1));
    const page = place < 0 ? this.#page : Math.floor(place / pageLength);
    if (page === this.#page) this.#mark();
    else this.#turnTo(page);
    this.#scrollToChosen();
  }

  /** @param {number} page */
  #turnTo(page) {
    this.#page = page;
    const [first, total] = [page * pageLength, this.#people.length];
    const end = Math.min(first + pageLength, total);
    put(this.#body, ...this.#people.slice(first, end).map((person) => this.#row(person)));
    this.#mark();
    this.#scroller.scrollTop = 0;
    const hadFocus = this.#pager.contains(document.activeElement);
    this.#pager.hidden = total <= pageLength;
    put(
      this.#pager,
      el("span", { class: "muted" }, `${first + 1} to ${end} of ${total}`),
      el(
        "span",
        { class: "tools" },
        page > 0 && button("Previous", () => this.#turnTo(page - 1)),
        end < total && button("Next", () => this.#turnTo(page + 1)),
      ),
    );
    if (hadFocus) this.#body.querySelector("button")?.focus();
  }

  #mark() {
    const names = [...this.#body.querySelectorAll("button")];
    const stop = names.findLast((name) => name.textContent === this.#chosen.at(-1)) ?? names[0];
    for (const name of names) {
      name.tabIndex = name === stop ? 0 : -1;
      name.closest("tr")?.classList.toggle("chosen", this.#chosen.includes(name.textContent ?? ""));
    }
  }

  /** It moves the table alone, and never the page. */
  #scrollToChosen() {
    const row = this.#body.querySelector('.chosen [tabindex="0"]')?.closest("tr");
    if (!row) return;
    const { scrollTop, clientHeight } = this.#scroller;
    const covered = this.#scroller.querySelector("thead")?.offsetHeight ?? 0;
    if (row.offsetTop < scrollTop + covered || row.offsetTop + row.offsetHeight > scrollTop + clientHeight)
      this.#scroller.scrollTop = row.offsetTop - (clientHeight + covered - row.offsetHeight) / 2;
  }

  /** @param {Person} person */
  #row({ id, ranks, ranges, scores, community }) {
    const glyph = el("span", { "aria-hidden": "true", "data-glyph": glyphOf(community) });
    glyph.style.color = `var(--${colourOf(community)})`;
    return el(
      "tr",
      {},
      el(
        "th",
        { scope: "row" },
        button(id, () => this.#pick(id), { class: "plain link" }),
      ),
      ...ranks.map((rank, m) =>
        ranges
          ? el("td", { class: "range", title: `middle ${rank}` }, [...new Set(ranges[m])].join("–"))
          : el("td", { title: `score ${scores[m].toPrecision(3)}` }, String(rank)),
      ),
      el("td", {}, glyph, String(community + 1)),
    );
  }
}
