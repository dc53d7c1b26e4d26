// The shapes of what the page and the server send each other, beyond those of a report in types.js.
/** @import {Drawing, Step, Term, View} from "./types.js" */

/** @typedef {[string, string]} Pair */
/** @typedef {"reading" | "exposure" | "plan"} Stage */
/** @typedef {{kind: "add-tie" | "remove-tie" | "remove-person", person: string, other: string}} Amendment */
/** @typedef {{population: number, counts?: Record<string, number>}} Surroundings */
/** @typedef {{me: string, contacts: string[], ties: Pair[]}} Circle */
/**
 * @typedef {"format" | "direction" | "header" | "layout" | "columns" | "sheet" | "encoding" | "weight" | "time" |
 *   "since" | "until" | "dateOrder" | "me"} TextCorrection
 */
/**
 * See corrections.go.
 * @typedef {Partial<Record<TextCorrection, string> & Surroundings &
 *   {weighted: boolean, maxGroup: number, same: string[][], amendments: Amendment[]}>} Corrections
 */
/**
 * @typedef {object} Reading
 * @property {"file" | "sample" | "exports" | "circle" | "saved"} kind
 * @property {Corrections} corrections
 * @property {{nodes: number, first_ties: Pair[], layout: string, weighted: boolean, has_weights: boolean}} info
 * @property {string[][]} [rows]
 * @property {Circle} [circle]
 * @property {string} [owner]
 * @property {boolean} [own_view]
 * @property {string} [summary]
 * @property {string[][]} [aliases]
 */
/** @typedef {{version: number, drawing: Drawing, reading: Reading}} Opened */
/**
 * @typedef {object} Settings see form in plans.go
 * @property {string} goal
 * @property {string[]} targets
 * @property {Pair[]} links
 * @property {Pair[]} mustStay
 * @property {number} budget
 * @property {boolean} byRank
 * @property {number} rank
 * @property {number} top
 * @property {number} keep
 * @property {number} keepStrength
 * @property {string[]} measures
 * @property {string} detector
 * @property {boolean} keepConnected
 * @property {string[]} leaveOut
 * @property {string[]} protect
 * @property {number | null} mostAsks
 * @property {number} reach
 * @property {number} ownReach
 * @property {number} effort
 */
/**
 * @typedef {object} Progress
 * @property {number[]} ticks
 * @property {Record<number, number[]>} waiting
 * @property {boolean} stuck
 * @property {string} goal
 * @property {Step[]} refused
 * @property {string[]} leave_out
 * @property {{model: string, text: string}[]} losses
 * @property {boolean} can_win_back
 * @property {number} hiding
 * @property {boolean} first
 * @property {boolean} provisional
 */
/** @typedef {{id: number, view: View, progress: Progress}} Planned */
/**
 * @typedef {object} Card
 * @property {"high" | "some" | "low" | "unknown"} level
 * @property {string} headline
 * @property {string} verdict
 * @property {(Term & {value: string})[]} facts
 * @property {string} ties_title
 * @property {{from: string, to: string, why: string}[]} ties
 * @property {string[]} notes
 * @property {boolean} needs_size
 */
/** @typedef {{rows: {budget: number, steps: string, effect: string}[], key: string}} Outlook */
/** @typedef {{name: string, about: string, credit: string}} Sample */
/**
 * @typedef {object} State
 * @property {Sample[]} samples
 * @property {string[]} detectors
 * @property {string[]} formats
 * @property {string[]} read_formats
 * @property {Record<string, string>} endings of each format's files
 * @property {Opened | null} network
 * @property {{stage?: Stage, form?: Partial<Settings>, circle?: Circle & Surroundings, editing?: boolean,
 *   editsNetwork?: boolean}} draft
 * @property {Planned | null} following
 * @property {Planned | null} stressed
 */
/**
 * @typedef {object} Failure see failures.go
 * @property {string} [error]
 * @property {string[]} [options]
 * @property {"passphrase" | "consent" | "owner"} [needs]
 * @property {string[][]} [rows]
 * @property {{description: string, layout: string, columns: string, people: number, ties: number,
 *   first_ties: Pair[]}[]} [readings]
 */
/** @typedef {{signal?: AbortSignal, progress?: (phase: string, share: number) => void}} Watch of some work */
/**
 * What the parts of the page can ask of the whole.
 * @typedef {object} Host
 * @property {() => State} state
 * @property {(label: string, work: (watch: Watch) => Promise<unknown>, stage?: Stage) => Promise<void>} change
 *   does work that changes the server's session, shows the result, and goes to a stage. It throws if the work fails.
 * @property {() => Promise<void>} refresh shows the server's session, and leaves the user where they are
 * @property {(screen: "welcome" | "circle" | "unread" | "workspace" | "ended") => void} showScreen
 */

export {};
