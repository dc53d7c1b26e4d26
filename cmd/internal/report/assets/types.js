// The shapes of what the Go side sends. See view.go and drawing.go.

/** @typedef {{name: string, meaning: string}} Term */
/** @typedef {Term & {id: string, default: boolean}} Measure */
/** @typedef {{id: string, x: number, y: number, community: number, ranks: number[], scores: number[],
 *   ranges?: number[][]}} Person */
/**
 * @typedef {object} Drawing
 * @property {string} name
 * @property {string} size
 * @property {string} format
 * @property {boolean} directed
 * @property {string[]} notes
 * @property {string[]} doubts
 * @property {string} partial
 * @property {string} [circle]
 * @property {Measure[]} measures
 * @property {Person[]} people
 * @property {number[]} ties
 * @property {number[]} [weights]
 */
/** @typedef {{op: "add" | "remove", from: string, to: string, round: number, text: string, effect: string}} Step */
/** @typedef {{caption: string, header: string[], rows: string[][] | null}} Table */
/** @typedef {{name: string, points: [number, number][], ranges?: number[][]}} Series */
/** @typedef {{title: string, ranks: boolean, unit: string, series: Series[]}} Chart */
/**
 * @typedef {object} PlanView
 * @property {string} title
 * @property {string} strategy
 * @property {string} method
 * @property {boolean} harms
 * @property {string[]} targets
 * @property {[string, string][]} links
 * @property {Step[]} steps
 * @property {string} verdict
 * @property {string} warning
 * @property {string[]} notes
 * @property {string} preface
 * @property {string} key
 * @property {string[]} bystanders
 * @property {Table} table
 * @property {Table[]} more_tables
 * @property {Chart[]} charts
 * @property {Term[]} terms
 */
/** @typedef {{tables: Table[], summary: string[]}} Fragility */
/**
 * @typedef {object} CheckView
 * @property {"holds" | "weakens" | "fails"} verdict
 * @property {string} summary
 * @property {Table} table
 * @property {string[]} sentences
 * @property {string[]} notes
 * @property {string[]} missed
 * @property {string[]} bystanders
 */
/** @typedef {{before: string, now: string, bystanders: string[]}} SoFar */
/**
 * @typedef {object} View
 * @property {Drawing} drawing
 * @property {PlanView | null} plan
 * @property {PlanView | null} rival
 * @property {Fragility | null} fragility
 * @property {CheckView | null} check
 * @property {number[] | null} done
 * @property {SoFar | null} so_far
 */

export {};
