/** @import {Corrections, Host, Watch} from "./shapes.js" */
/** @import {Dropped} from "./dropping.js" */
import { JobError, job, upload } from "./api.js";
import { ask } from "./dialog.js";
import { button, byId, count, el, put } from "./dom.js";
import { kindOf, watchForFiles } from "./dropping.js";
import { field } from "./fields.js";
import { sentenceOf, showError } from "./status.js";
import { canCorrect, unreadScreen } from "./unread.js";

const mostBytes = { exports: 64 * 2 ** 30, own: 256 * 2 ** 20 };

/** @param {Dropped[]} files */
function nameOf(files) {
  const folders = new Set(files.map(({ path }) => path.split("/")[0]));
  return folders.size === 1 ? [...folders][0] : count(files.length, "file");
}

/** @param {unknown} error @param {string} what */
const needs = (error, what) => error instanceof JobError && error.failure.needs === what;

/** Opens networks, saved work and plans, and changes how the open network is read. */
export class Opener {
  /** @type {{version: number, files: Dropped[]} | null} those of the open network, until the page is loaded again */
  #held = null;
  #host;

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    watchForFiles((files) => files.then((some) => this.#receive(some)).catch(showError));
    put(
      byId("samples"),
      ...host.state().samples.map(({ name, about, credit }) =>
        put(
          button("", () => this.#openSample(name).catch(showError), { "data-sample": name }),
          el("b", {}, about),
          el("small", {}, credit),
        ),
      ),
    );
  }

  /** Whether the plan, if there is one, may give way to something else. */
  async mayReplacePlan() {
    const progress = this.#host.state().following?.progress;
    if (!progress) return true;
    const loss = `Your plan, with ${count(progress.ticks.length, "step")} done, goes if this opens.`;
    const content = [el("p", {}, `${loss} To keep it, cancel and use “Save my work” first.`)];
    return (await ask("Replace your plan?", content, [["replace", "Replace it"]])) !== "";
  }

  /**
   * Changes the open network. If the plan cannot stay, the user decides between the two.
   * @param {(dropPlan: boolean, watch: Watch) => Promise<unknown>} send
   * @param {import("./shapes.js").Stage} [stage]
   */
  async changeNetwork(send, stage) {
    const change = (/** @type {boolean} */ dropPlan) =>
      this.#host.change("Reading the network", (watch) => send(dropPlan, watch), stage);
    try {
      await change(false);
    } catch (error) {
      if (!needs(error, "consent")) throw error;
      const content = [el("p", {}, sentenceOf(error)), el("p", {}, "Nothing has been changed yet.")];
      if (await ask("Give up the plan?", content, [["drop", "Make the change and give up the plan"]]))
        await change(true);
    }
  }

  /** Reads the open network again. @param {Corrections} changes to the corrections that it has */
  async correct(changes) {
    const network = this.#host.state().network;
    if (!network) return;
    const was = network.reading.corrections;
    const corrections = { ...was, ...changes };
    const files = this.#held?.version === network.version ? this.#held.files : null;
    // The server keeps no text of an export, so it cannot decode one again.
    const decodesAnew = corrections.dateOrder !== was.dateOrder || corrections.encoding !== was.encoding;
    try {
      await this.changeNetwork((dropPlan, watch) =>
        files && network.reading.kind === "exports" && decodesAnew
          ? this.#send(files, { ...corrections, dropPlan, again: true }, watch)
          : job("reread", { ...corrections, dropPlan }, watch),
      );
      if (files) this.#hold(files);
    } catch (error) {
      if (!(error instanceof JobError && error.failure.readings)) return showError(error);
      this.#offerCorrections(error, corrections, (others) => this.correct(others));
    }
  }

  /** @param {string} name */
  async #openSample(name) {
    if (await this.mayReplacePlan())
      await this.#host.change("Reading the network", (watch) => job("sample", { name }, watch), "exposure");
  }

  /** A plan may come with its network. @param {Dropped[]} files */
  async #receive(files) {
    if (files.length === 0) throw new Error("There are no files in it.");
    const kinds = files.length <= 2 ? await Promise.all(files.map(({ file }) => kindOf(file))) : [];
    const [work, plan] = [files[kinds.indexOf("work")], files[kinds.indexOf("plan")]];
    if ([work, plan].some((own) => own && own.file.size > mostBytes.own))
      throw new Error("Saved work or a plan may be up to 256 MiB, and this file is larger.");
    if (!(await this.mayReplacePlan())) return;
    if (work) return this.#resume(work.file, "");
    const others = files.filter((file) => file !== plan);
    const isOpen = others.length === 0 || (await this.#openFiles(others, {}));
    const path = plan && `open-plan?name=${encodeURIComponent(plan.path)}`;
    if (plan && isOpen) await this.#host.change("Opening the plan", (watch) => job(path, plan.file, watch), "plan");
  }

  /** @param {Dropped[]} files @param {Corrections} corrections @returns {Promise<boolean>} whether they opened */
  async #openFiles(files, corrections) {
    try {
      await this.#host.change(`Reading ${nameOf(files)}`, (watch) => this.#send(files, corrections, watch), "reading");
      this.#hold(files);
      return true;
    } catch (error) {
      if (!canCorrect(error)) throw error;
      this.#offerCorrections(error, corrections, (others) => this.#openFiles(files, others).catch(showError));
      return false;
    }
  }

  /** @param {Dropped[]} files */
  #hold(files) {
    this.#held = { version: this.#host.state().network?.version ?? 0, files };
  }

  /** @param {JobError} error @param {Corrections} tried @param {(corrections: Corrections) => void} retry */
  #offerCorrections(error, tried, retry) {
    const back = () => this.#host.showScreen(this.#host.state().network ? "workspace" : "welcome");
    put(byId("unread"), ...unreadScreen(error, tried, this.#host.state().read_formats, { retry, back }));
    this.#host.showScreen("unread");
  }

  /** @param {Dropped[]} files @param {object} request @param {Watch} watch */
  async #send(files, request, watch) {
    const size = files.reduce((sum, { file }) => sum + file.size, 0);
    if (size > mostBytes.exports)
      throw new Error("That is more than the page’s limit of 64 GiB for exports. Export fewer years or folders.");
    const form = new FormData();
    form.append("request", JSON.stringify({ ...request, name: nameOf(files), count: files.length, size }));
    for (const { path, file } of files) form.append(path, file);
    return upload("files", form, watch);
  }

  /** @param {File} file @param {string} passphrase @returns {Promise<void>} */
  async #resume(file, passphrase) {
    const headers = { "X-Graphveil-Passphrase": encodeURIComponent(passphrase) };
    try {
      await this.#host.change("Opening your work", (watch) => job("resume", file, watch, headers), "plan");
    } catch (error) {
      if (!needs(error, "passphrase")) throw error;
      const input = el("input", { id: "passphrase", type: "password", autocomplete: "off", required: "" });
      const content = [
        passphrase ? el("p", { class: "warning", role: "alert" }, sentenceOf(error)) : el("p", {}, file.name),
        field("Passphrase", input),
      ];
      if (await ask("This work is locked", content, [["open", "Open it"]])) await this.#resume(file, input.value);
    }
  }
}
