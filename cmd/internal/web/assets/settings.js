/** @import {Opened, Settings} from "./shapes.js" */

/**
 * The settings for a network: the defaults, and over them those that were kept, less any person who is gone.
 * @param {Opened} network
 * @param {Partial<Settings>} kept
 * @returns {Settings}
 */
export function settingsFor({ drawing, reading }, kept) {
  const settings = {
    goal: "node",
    targets: reading.owner ? [reading.owner] : [],
    links: [],
    mustStay: [],
    budget: 12,
    byRank: false,
    rank: Math.min(10, Math.ceil(Math.max(reading.info.nodes, reading.corrections.population ?? 0) / 3)),
    top: 5,
    keep: 0.9,
    keepStrength: 0.7,
    measures: drawing.measures.filter((measure) => measure.default).map((measure) => measure.id),
    detector: "",
    keepConnected: false,
    leaveOut: [],
    protect: [],
    mostAsks: null,
    // A group's step may be to befriend anyone, and a stranger far off is rarely within reach.
    reach: 2,
    ownReach: 0,
    effort: 1,
    ...kept,
  };
  const drawn = new Set(drawing.people.map((person) => person.id));
  const isHere = (/** @type {string} */ id) => !!drawing.partial || drawn.has(id);
  return {
    ...settings,
    targets: settings.targets.filter(isHere),
    leaveOut: settings.leaveOut.filter(isHere),
    protect: settings.protect.filter(isHere),
    links: settings.links.filter((pair) => pair.every(isHere)),
    mustStay: settings.mustStay.filter((pair) => pair.every(isHere)),
    measures: settings.measures.filter((id) => drawing.measures.some((measure) => measure.id === id)),
  };
}

/** Whether enough is chosen to ask the server about it. @param {Settings} settings */
export const isChosen = ({ goal, links, targets }) =>
  goal === "stress" || (goal === "link" ? links : targets).length > 0;
