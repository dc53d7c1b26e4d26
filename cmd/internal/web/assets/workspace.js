/** @import {Drawing} from "./types.js" */
/** @import {Corrections, Host, Opened, Planned, Settings, Stage, State} from "./shapes.js" */
import { job } from "./api.js";
import { button, byId, el, put } from "./dom.js";
import { ExposureStage } from "./exposure.js";
import { PlanStage } from "./following.js";
import { doubtsOf, NetworkCard } from "./network.js";
import { fragilityOf } from "./outcome.js";
import { RankTable } from "./ranks.js";
import { readingStage } from "./reading.js";
import { downloadsOf } from "./saving.js";
import { settingsFor } from "./settings.js";
import { showError } from "./status.js";

/** @type {[Stage, string][]} */
const stages = [
  ["reading", "Your network"],
  ["exposure", "How exposed?"],
  ["plan", "Your plan"],
];

/** One network's three stages, beside the drawing that they share. */
export class Workspace {
  version;
  settings;
  /** @type {Stage} */
  stage = "reading";
  #card = new NetworkCard((id) => this.#pick(id));
  #table = new RankTable((id) => this.#pick(id));
  #tabs = stages.map(([stage, label], i) =>
    put(
      button("", () => this.go(stage), { id: `to-${stage}` }),
      el("b", {}, String(i + 1)),
      label,
    ),
  );
  /** @type {PlanStage | null} */
  #plan = null;
  /** @type {Drawing | null} that of the plan's people, where only a part is drawn */
  #planDrawing = null;
  #stressedID = 0;
  #exposure;
  #network;
  #drawing;
  #host;
  #changed;

  /**
   * @param {Opened} network
   * @param {Partial<Settings>} kept
   * @param {Host} host
   * @param {{changed: () => void, correct: (changes: Corrections) => void, editCircle: () => void}} on
   */
  constructor(network, kept, host, on) {
    this.version = network.version;
    this.settings = settingsFor(network, kept);
    this.#network = network;
    this.#drawing = network.drawing;
    this.#host = host;
    this.#changed = on.changed;
    this.#exposure = new ExposureStage(network, this.settings, host, {
      changed: () => {
        this.#draw();
        on.changed();
      },
      redraw: () => this.#draw(),
      find: (name) => this.#find(name).catch(showError),
      correct: on.correct,
    });
    const next = () => this.go("exposure");
    const lookAgain = button("Look at how it was read", () => this.go("reading"), { class: "plain link" });
    const doubts = doubtsOf(network.drawing);
    doubts?.append(lookAgain);
    put(byId("stages"), ...this.#tabs);
    put(byId("doubts"), doubts);
    put(byId("stage-reading"), ...readingStage(network, host.state().read_formats, { ...on, next }));
    put(byId("stage-exposure"), ...this.#exposure.parts);
    put(byId("stage-plan"));
    put(byId("above"));
    put(byId("below"));
    put(byId("figures"), this.#card.element, this.#table.element);
    this.#useDrawing(network.drawing);
  }

  /** Ends the work that goes on beside the page. */
  stop() {
    this.#exposure.stop();
    this.#plan?.stop();
  }

  /** The search behind the plan on show, if that came as a first plan. */
  get fullSearch() {
    return this.#plan?.fullSearch;
  }

  /** Resolves once the server has every tick. */
  async settled() {
    await this.#plan?.settled();
  }

  /** Shows the server's plan and its test of findings, if they are not those on show. @param {State} state */
  update(state) {
    const { following, stressed } = state;
    if (following?.id !== this.#plan?.id) this.#showPlan(following);
    void this.fullSearch?.run();
    if (stressed?.view.fragility && stressed.id !== this.#stressedID) {
      const heading = el("h2", { tabindex: "-1" }, "How easily the findings are overturned");
      put(byId("stressed"), heading, ...fragilityOf(stressed.view.fragility), downloadsOf(stressed, state));
    }
    this.#stressedID = stressed?.id ?? 0;
    this.#tabs[2].disabled = !following;
    this.go(this.stage, false);
  }

  /** @param {Stage} wanted @param {boolean} isMove whether the keyboard and the eye move there too */
  go(wanted, isMove = true) {
    const stage = wanted === "plan" && !this.#plan ? "exposure" : wanted;
    this.stage = stage;
    byId("workspace").dataset.stage = stage;
    for (const [i, [name]] of stages.entries()) {
      byId(`stage-${name}`).hidden = name !== stage;
      this.#tabs[i].ariaCurrent = name === stage ? "step" : null;
    }
    byId("doubts").hidden = stage === "reading";
    byId("above").hidden = byId("below").hidden = stage !== "plan";
    this.#table.element.hidden = stage !== "exposure";
    if (stage === "exposure") this.#exposure.refresh();
    this.#draw();
    if (!isMove) return;
    scrollTo(0, 0);
    // On a phone, a field in focus would raise the keyboard over the card.
    const takesKeys = stage === "exposure" && this.settings.goal !== "stress" && matchMedia("(hover: hover)").matches;
    const first = takesKeys ? byId("search") : byId(stage === "plan" ? "above" : `stage-${stage}`).querySelector("h2");
    first?.focus({ preventScroll: true });
    this.#changed();
  }

  /** @param {Planned | null} following */
  #showPlan(following) {
    this.#plan?.stop();
    const leftOut = (/** @type {string} */ id, /** @type {boolean} */ isLeftOut) => {
      const others = this.settings.leaveOut.filter((other) => other !== id);
      this.settings.leaveOut = isLeftOut ? [...others, id] : others;
      this.#changed();
    };
    this.#plan = following && new PlanStage(following, this.#card, this.#host, leftOut);
    this.#planDrawing = following?.view.drawing.partial ? following.view.drawing : null;
    put(byId("stage-plan"), ...(this.#plan?.parts ?? []));
    put(byId("above"), this.#plan?.viewer.summary);
    put(byId("below"), this.#plan?.viewer.trials, this.#plan?.viewer.outcome);
  }

  /** @param {Drawing} drawing */
  #useDrawing(drawing) {
    const { own_view, corrections } = this.#network.reading;
    const isPart = !!own_view && !corrections.population;
    this.#drawing = drawing;
    this.#table.show(drawing, isPart ? "These are ranks within this part alone, and say little of the whole." : "");
    put(byId("names"), ...drawing.people.map((person) => el("option", { value: person.id })));
  }

  /** @param {string[]} also more people to ring */
  #draw(also = []) {
    const { goal, targets } = this.settings;
    this.#card.show((this.stage === "plan" && this.#planDrawing) || this.#drawing);
    byId("stressed").hidden = this.stage !== "exposure" || goal !== "stress" || !this.#stressedID;
    if (this.stage === "plan") return this.#plan?.viewer.draw(also);
    if (this.stage === "reading") return this.#card.highlight(also, []);
    this.#card.highlight(targets, this.#exposure.marks());
    this.#table.choose(targets);
  }

  /** Outside the second stage a click changes nothing, and only points someone out. @param {string} id */
  #pick(id) {
    this.#card.reveal(id);
    if (this.stage === "exposure") this.#exposure.pick(id);
    else this.#draw([id]);
  }

  /** Where only a part is drawn, it draws the person's surroundings first. @param {string} name */
  async #find(name) {
    if (!this.#drawing.partial) return this.#pick(name);
    /** @type {Drawing} */
    const drawing = await job("drawing", { version: this.version, focus: [name, ...this.settings.targets] });
    this.#useDrawing(drawing);
    this.#card.show(drawing);
    this.#pick(drawing.people[0].id);
  }
}
