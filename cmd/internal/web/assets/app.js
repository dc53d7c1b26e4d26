/** @import {Drawing, Step, View} from "./types.js" */
/** @import {Opened, Planned, State} from "./api.js" */
import { download, fetchState, job } from "./api.js";
import { button, byId, el, put, select } from "./dom.js";
import { TaskForm } from "./form.js";
import { canCorrect, corrections, offerNetworks } from "./opening.js";
import { busyWith, showError } from "./status.js";
import { Viewer } from "./viewer.js";

const mostUploadBytes = 256 * 2 ** 20;

/** Joins the form, the viewer and the server: it holds the open network and the findings on show. */
class Page {
  /** @type {Opened | null} */
  #network = null;
  /** @type {{task: ReturnType<TaskForm["task"]>, refused: Step[], view: View} | null} */
  #shown = null;
  #viewer = new Viewer(byId("workspace"), {
    pick: (id) => this.#pick(id),
    find: (name) => this.#find(name),
    refuse: (step) => this.#refuse(step),
  });
  #corrections = corrections((choices) => this.#open("reread", choices));
  #retry = el(
    "div",
    { id: "retry", class: "card", hidden: "" },
    el("p", {}, "The file may open if you say how to read it."),
    corrections((choices) => this.#open("reread", { ...choices, refused: true })),
  );
  #form;
  #formats;
  #endings;

  /** @param {State} state */
  constructor(state) {
    this.#formats = state.formats;
    this.#endings = state.endings;
    this.#form = new TaskForm(state, {
      changed: () => this.#showChoice(),
      submit: () => this.#plan(this.#form.task(), [], []),
      community: (number) =>
        busyWith("Finding the members", async (...how) =>
          this.#form.choose(await job("community", { version: this.#network?.version, number }, ...how)),
        ),
    });
    put(this.#viewer.slots.form, this.#form.element);
    put(this.#viewer.slots.reading, this.#corrections);
    byId("drop").after(this.#retry);
    offerNetworks(state.samples, (path, body) => this.#open(path, body));
    byId("another").addEventListener("click", () => {
      byId("welcome").hidden = !byId("welcome").hidden;
      byId("choose").focus();
    });
    if (state.network) this.#use(state.network);
    else byId("welcome").hidden = false;
  }

  /** @param {string} path @param {Blob | object} body */
  #open(path, body) {
    busyWith("Reading the network", async (...how) => {
      if (body instanceof Blob && body.size > mostUploadBytes)
        throw new Error("The file is larger than the page’s limit of 256 MiB. Use the command line for it.");
      const opened = await job(path, body, ...how).catch((/** @type {Error} */ error) => {
        if (body instanceof Blob && canCorrect(error)) this.#retry.hidden = byId("welcome").hidden = false;
        throw error;
      });
      if (path !== "reread") this.#corrections.reset();
      this.#use(/** @type {Opened} */ (opened));
    });
  }

  /** @param {Opened} network */
  #use(network) {
    this.#network = network;
    byId("welcome").hidden = this.#retry.hidden = true;
    byId("workspace").hidden = byId("another").hidden = false;
    this.#form.use(network.drawing, true);
  }

  /** @param {Drawing} drawing of another part of the same network */
  #redraw(drawing) {
    if (this.#network) this.#network.drawing = drawing;
    this.#form.use(drawing, false);
  }

  #showChoice() {
    if (!this.#network) return;
    const { people, links, mustStay, goal } = this.#form;
    this.#shown = null;
    this.#viewer.show({ drawing: this.#network.drawing, plan: null, rival: null, fragility: null });
    this.#viewer.highlight(people, [
      ...[...mustStay.values()].map(([from, to]) => ({ from, to, kind: /** @type {const} */ ("stay") })),
      ...(goal === "link" ? links : []).map(([from, to]) => ({ from, to, kind: /** @type {const} */ ("hidden") })),
    ]);
  }

  /** A stray click must not throw a plan away, so picking works only while the form is open. @param {string} id */
  #pick(id) {
    if (this.#form.element.open || !this.#shown) this.#form.pick(id);
    else this.#viewer.pointOut(id);
  }

  /** @param {string} name */
  #find(name) {
    busyWith("Drawing their surroundings", async (...how) => {
      /** @type {Drawing} */
      const drawing = await job(
        "drawing",
        { version: this.#network?.version, focus: [name, ...this.#form.people] },
        ...how,
      );
      this.#redraw(drawing);
      this.#form.element.open = true;
      this.#form.pick(drawing.people[0].id);
    });
  }

  /** @param {number} step */
  #refuse(step) {
    const steps = this.#shown?.view.plan?.steps;
    if (this.#shown && steps)
      this.#plan(this.#shown.task, steps.slice(0, this.#viewer.position), [...this.#shown.refused, steps[step]]);
  }

  /** @param {ReturnType<TaskForm["task"]>} task @param {Step[]} done @param {Step[]} refused */
  #plan(task, done, refused) {
    busyWith("Making a plan", async (...how) => {
      /** @type {Planned} */
      const { id, view } = await job("plan", { ...task, done, refused, version: this.#network?.version }, ...how);
      // The same drawing keeps its pan and zoom.
      if (view.drawing.partial || !this.#network) this.#redraw(view.drawing);
      else view.drawing = this.#network.drawing;
      this.#shown = { task, refused, view };
      this.#form.element.open = !view.plan;
      this.#offerDownloads(id, view);
      this.#viewer.show(view, done.length);
      this.#viewer.focus();
    });
  }

  /** @param {number} id @param {View} view */
  #offerDownloads(id, view) {
    const lost = el("ul", { id: "save-notes", class: "warning", role: "status" });
    lost.hidden = true;
    const save = (/** @type {string} */ what, /** @type {string} */ name) =>
      busyWith("Preparing the file", async (signal) => {
        const notes = await download(`findings/${id}/${what}`, name, signal);
        put(lost, ...notes.map((note) => el("li", {}, note)));
        lost.hidden = notes.length === 0;
      });
    const format = select(
      this.#formats.map((name) => [name, name]),
      { "aria-label": "Format of the edited network" },
    );
    format.value = this.#formats.includes(view.drawing.format) ? view.drawing.format : "csv";
    const ending = () => this.#endings[format.value];
    const secret = !!view.plan?.links.length;
    const withoutHidden = el("input", { id: "without-hidden", type: "checkbox", checked: "" });
    const stillHeld = el("p", { class: "warning", hidden: "" }, "The edited network will show any hidden tie it holds.");
    withoutHidden.addEventListener("change", () => (stillHeld.hidden = withoutHidden.checked));
    const edited = () => `network?format=${format.value}&without_hidden=${secret && withoutHidden.checked}`;
    put(
      this.#viewer.slots.downloads,
      view.plan && button("↓ Plan", () => save("plan", "plan.json"), { id: "save-plan" }),
      button("↓ Report", () => save("report", "report.html"), { id: "save-report" }),
      view.plan &&
        el(
          "span",
          { class: "tools" },
          button("↓ Edited network", () => save(edited(), `edited.${ending()}`), {
            id: "save-network",
          }),
          format,
        ),
      secret && el("label", { class: "inline" }, withoutHidden, "Leave out the hidden ties"),
      secret && stillHeld,
      lost,
    );
  }
}

fetchState().then(
  (state) => new Page(state),
  (/** @type {Error} */ error) => showError(error.message),
);
