/** @import {Planned, Settings, State} from "./shapes.js" */
import { download, request } from "./api.js";
import { ask } from "./dialog.js";
import { button, el, paragraphs, put, select } from "./dom.js";
import { field, tick } from "./fields.js";
import { busyWith, showError } from "./status.js";

/** Asks for a passphrase, and saves all the work as one file. @param {number} version @param {Settings} form */
export async function saveWork(version, form) {
  const [first, second] = ["passphrase", "passphrase-again"].map((id) =>
    el("input", { id, type: "password", autocomplete: "off" }),
  );
  const compare = () => second.setCustomValidity(first.value === second.value ? "" : "The two are not the same.");
  for (const input of [first, second]) input.addEventListener("input", compare);
  const content = [
    el(
      "p",
      {},
      "One file holds the network, your settings, the plan, and your ticks and refusals. ",
      "Drop it on this page to go on.",
    ),
    el("p", { class: "warning" }, "Without a passphrase, anyone who finds the file can read the names and the plan."),
    field("Passphrase", first, "Several unrelated words. If you forget it, nobody can open the file."),
    field("The same again", second),
  ];
  if (!(await ask("Save my work", content, [["save", "Save"]]))) return;
  const body = JSON.stringify({ version, form, passphrase: first.value });
  await busyWith("Saving your work", ({ signal }) =>
    download("save", "work.graphveil", { method: "POST", body, signal }),
  );
}

/** Asks, and then has the server drop all that it holds. @returns {Promise<"" | "forget" | "quit">} the answer */
export async function forgetEverything() {
  const content = [
    el("p", {}, "The network, the plan and your ticks go, from this page and from the program. That cannot be undone."),
    el("p", { class: "muted" }, "Files that you saved stay where they are, and in the browser’s list of downloads."),
  ];
  const answer = await ask("Forget everything?", content, [
    ["forget", "Forget everything"],
    ["quit", "Forget and quit"],
  ]);
  // If the program has ended it holds nothing, and the page must still be cleared.
  if (answer) await request(answer === "quit" ? "forget?quit" : "forget", { method: "POST" }).catch(() => {});
  return /** @type {"" | "forget" | "quit"} */ (answer);
}

/**
 * The files that can be made of some findings.
 * @param {Planned} findings
 * @param {State} state
 * @param {() => void} [saving] is called before a file is made
 */
export function downloadsOf({ id, view }, { formats, endings }, saving) {
  const lost = el("div", { id: "save-notes", class: "stack", role: "status" });
  const save = (/** @type {string} */ what, /** @type {string} */ name) => {
    saving?.();
    return busyWith("Preparing the file", async ({ signal }) =>
      put(lost, ...paragraphs(await download(`findings/${id}/${what}`, name, { signal }), "warning")),
    ).catch(showError);
  };
  if (!view.plan) return button("↓ Report", () => save("report", "report.html"), { id: "save-stress-report" });

  const format = select(
    formats.map((name) => [name, name]),
    { "aria-label": "Format of the edited network" },
  );
  format.value = formats.includes(view.drawing.format) ? view.drawing.format : "csv";
  const hasSecrets = view.plan.links.length > 0;
  const stillHeld = el("p", { class: "warning", hidden: "" }, "The edited network will show any hidden tie it holds.");
  const withoutHidden = tick("Leave out the hidden ties", true, (checked) =>
    stillHeld.toggleAttribute("hidden", checked),
  );
  const saveNetwork = () =>
    save(
      `network?format=${format.value}&without_hidden=${hasSecrets && stillHeld.hidden}`,
      `edited.${endings[format.value]}`,
    );
  const secret = hasSecrets ? " The report and the plan name the hidden ties." : "";
  return el(
    "section",
    { id: "downloads", class: "card" },
    el("h2", {}, "Take it with you"),
    el(
      "p",
      { class: "muted small" },
      "To come back to this plan, use “Save my work” at the top: nothing is kept once graphveil stops. ",
      `The files below are not locked.${secret}`,
    ),
    el(
      "div",
      { class: "tools" },
      button("↓ Report", () => save("report", "report.html"), { id: "save-report" }),
      button("↓ Plan", () => save("plan", "plan.json"), { id: "save-plan" }),
      el("span", { class: "tools" }, button("↓ Edited network", saveNetwork, { id: "save-network" }), format),
    ),
    hasSecrets && withoutHidden,
    stillHeld,
    lost,
  );
}
