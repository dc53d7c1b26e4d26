// The page. The server holds the session; every change goes there first, and the page then shows the server's state.
//
//   opening, dropping, unread, circle      getting a network in
//   workspace                              its three stages:
//     reading, rows, readingform, amending, surroundings   was it read rightly?
//     exposure, who, asking, limits, settings              how exposed, and what would it take?
//     following, first                                     the plan, through the report's own modules
//   saving, draft                          coming back
//   api, status, dialog, fields            what they all share

/** @import {Circle, Host, Stage, State, Surroundings, Watch} from "./shapes.js" */
import { fetchState, job } from "./api.js";
import { CircleEditor } from "./circle.js";
import { byId, put } from "./dom.js";
import { DraftKeeper } from "./draft.js";
import { Opener } from "./opening.js";
import { forgetEverything, saveWork } from "./saving.js";
import { busyWith, showError } from "./status.js";
import { Workspace } from "./workspace.js";

const screens = /** @type {const} */ (["welcome", "circle", "unread", "workspace", "ended"]);

/** @implements {Host} */
class Page {
  /** @type {Workspace | null} */
  #workspace = null;
  /** @type {CircleEditor | null} It lasts until its circle is used, so that going back loses nothing. */
  #editor = null;
  #editsNetwork = false;
  #draft = new DraftKeeper(() => ({
    version: this.#workspace?.version ?? 0,
    stage: this.#workspace?.stage,
    form: this.#workspace?.settings,
    circle: this.#editor?.value(),
    editing: !byId("circle").hidden,
    editsNetwork: this.#editsNetwork,
  }));
  #state;
  #opener;

  /** @param {State} state */
  constructor(state) {
    this.#state = state;
    this.#opener = new Opener(this);
    const onClick = (/** @type {string} */ id, /** @type {() => unknown} */ action) =>
      byId(id).addEventListener("click", () => Promise.resolve(action()).catch(showError));
    onClick("another", () => this.showScreen("welcome"));
    onClick("return", () => this.showScreen("workspace"));
    onClick("type-circle", () => this.#editCircle(false));
    onClick("save", () => this.#save());
    onClick("forget", () => this.#forget());

    const { circle, editing, editsNetwork = false, stage = "reading" } = state.draft;
    this.#show(state);
    this.showScreen(state.network ? "workspace" : "welcome");
    this.#workspace?.go(stage);
    if (circle) this.#startEditor(circle, editsNetwork);
    if (circle && editing) this.showScreen("circle");
  }

  state() {
    return this.#state;
  }

  /** @param {(typeof screens)[number]} shown */
  showScreen(shown) {
    for (const screen of screens) byId(screen).hidden = screen !== shown;
    byId("another").hidden = shown !== "workspace";
    byId("save").hidden = byId("return").hidden = !this.#workspace;
    scrollTo(0, 0);
    if (shown !== "workspace") byId(shown).querySelector("h2")?.focus({ preventScroll: true });
    if (shown !== "ended") this.#draft.keep();
  }

  /** @param {string} label @param {(watch: Watch) => Promise<unknown>} work @param {Stage} [stage] */
  change(label, work, stage) {
    return busyWith(label, async (watch) => {
      await Promise.all([this.#draft.settled(), this.#workspace?.settled()]);
      const focused = document.activeElement?.id;
      this.#workspace?.fullSearch?.pause(); // this work needs the processor, and may well replace the plan
      try {
        await work(watch);
      } finally {
        // Work that was stopped at its very end has still been done.
        await this.refresh();
      }
      if (stage || byId("workspace").hidden) this.showScreen("workspace");
      if (stage) return this.#workspace?.go(stage);
      // What had the keyboard may have been made anew.
      const heading = byId(`stage-${this.#workspace?.stage}`).querySelector("h2");
      if (document.activeElement === document.body)
        (document.getElementById(focused ?? "") ?? heading)?.focus({ preventScroll: true });
    });
  }

  async refresh() {
    this.#show(await fetchState());
  }

  /** @param {State} state */
  #show(state) {
    const was = this.#state.following;
    const name = this.#state.network?.drawing.name;
    // The plan on show keeps its ticks in the state that it was made from.
    if (was && was.id === state.following?.id) state.following = was;
    this.#state = state;
    if (state.network?.version !== this.#workspace?.version) {
      this.#workspace?.stop();
      // The cards that are open stay so only when the same network is read again.
      if (state.network?.drawing.name !== name) put(byId("stage-reading"));
      this.#editor = null;
      put(byId("circle"));
      put(byId("unread"));
      this.#workspace =
        state.network &&
        new Workspace(state.network, state.draft.form ?? {}, this, {
          changed: () => this.#draft.keep(),
          correct: (changes) => void this.#opener.correct(changes),
          editCircle: () => this.#editCircle(true),
        });
      if (this.#workspace) this.#workspace.stage = state.draft.stage ?? "reading";
      else this.showScreen("welcome");
    }
    this.#workspace?.update(state);
  }

  /** @param {boolean} editsNetwork whether it is the open network's circle, or a new one */
  #editCircle(editsNetwork) {
    const reading = editsNetwork ? this.#state.network?.reading : null;
    const circle = reading?.circle ?? { me: "", contacts: [], ties: [] };
    const { population = 0, counts } = reading?.corrections ?? {};
    if (!this.#editor || this.#editsNetwork !== editsNetwork)
      this.#startEditor({ ...circle, population, counts }, editsNetwork);
    this.showScreen("circle");
  }

  /** @param {Circle & Surroundings} start @param {boolean} editsNetwork */
  #startEditor(start, editsNetwork) {
    this.#editsNetwork = editsNetwork;
    this.#editor = new CircleEditor(start, {
      changed: () => this.#draft.keep(),
      submit: () => this.#useCircle().catch(showError),
      back: () => this.showScreen(editsNetwork ? "workspace" : "welcome"),
    });
    put(byId("circle"), this.#editor.element);
  }

  async #useCircle() {
    const circle = this.#editor?.value();
    if (this.#editsNetwork) {
      const send = (/** @type {boolean} */ dropPlan, /** @type {Watch} */ watch) =>
        job("circle", { ...circle, edits: true, dropPlan }, watch);
      await this.#opener.changeNetwork(send, "exposure");
    } else if (await this.#opener.mayReplacePlan()) {
      await this.change("Reading your circle", (watch) => job("circle", { ...circle }, watch), "exposure");
    }
  }

  async #save() {
    this.#workspace?.fullSearch?.keep();
    await this.#workspace?.settled();
    if (this.#workspace) await saveWork(this.#workspace.version, this.#workspace.settings);
  }

  async #forget() {
    // A tick that arrived after the server had forgotten its plan would be shown as a failure.
    await this.#workspace?.settled();
    await this.#draft.settled();
    this.#workspace?.fullSearch?.pause();
    const answer = await forgetEverything();
    if (!answer) return this.#workspace?.fullSearch?.run();
    this.#workspace?.stop();
    this.#workspace = this.#editor = null;
    this.showScreen("ended");
    for (const id of ["workspace", "circle", "unread", "names", "error", "forget"]) byId(id).remove();
    if (answer === "quit") return;
    // Only loading the page afresh drops all that its scripts hold.
    byId("ended").hidden = true;
    location.reload();
  }
}

fetchState().then((state) => new Page(state), showError);
