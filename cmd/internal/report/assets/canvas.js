/** @import {Drawing} from "./types.js" */
/** @import {Mark} from "./paint.js" */
import { el } from "./dom.js";
import { watchGestures } from "./gestures.js";
import { colour, darkScheme, paintBadge, paintLabels, paintMark, paintNetwork, paintPerson } from "./paint.js";

/** Above this many ties, a moving picture is stretched and not painted anew. */
const mostTiesPaintedLive = 3000;
/** Milliseconds without a move, after which the picture counts as at rest. */
const restDelay = 180;
/** Pixels kept free around a fitted picture, and from a person's edge within which a click picks them. */
const margin = 60;
const clickReach = 9;
/** Pixels to the length of a tie: the most when fitted, and when zoomed in. */
const mostFittedScale = 140;
const mostScale = 600;
/** Everyone is labelled if at most this many are in sight. Otherwise each label needs so many square pixels. */
const fewPeople = 30;
const labelArea = { usual: 12000, crowded: 40000 };

/** The network as a picture. While it moves, a bitmap of it is stretched; it is painted anew once it rests. */
export class NetworkCanvas {
  element = el("canvas", {
    tabindex: "0",
    role: "img",
    "aria-label": "The network. Arrow keys move it; plus and minus zoom. The table of ranks lists the same people.",
  });
  /** @type {Drawing | null} */
  #drawing = null;
  #bitmap = el("canvas");
  #camera = { x: 0, y: 0, scale: 1 };
  /** @type {{x: number, y: number, scale: number} | null} the camera that the bitmap was painted with */
  #painted = null;
  #fitted = 1;
  #measure = 0;
  #hovered = -1;
  /** @type {number[]} */
  #chosen = [];
  /** @type {Mark[]} */
  #marks = [];
  #frame = 0;
  #rest = 0;

  /** @param {(person: number) => void} pick */
  constructor(pick) {
    watchGestures(this.element, {
      pan: (dx, dy) => this.#move({ ...this.#camera, x: this.#camera.x + dx, y: this.#camera.y + dy }),
      zoom: (factor, x, y) => this.zoom(factor, x, y),
      tap: (x, y) => {
        const person = this.#personAt(x, y);
        if (person >= 0) pick(person);
      },
      hover: (x, y) => {
        this.#hovered = this.#personAt(x, y);
        this.element.classList.toggle("over", this.#hovered >= 0);
        this.#schedule();
      },
    });
    new ResizeObserver(() => this.fit()).observe(this.element);
    darkScheme.addEventListener("change", () => this.sizeBy(this.#measure));
  }

  /** @param {Drawing} drawing */
  show(drawing) {
    this.#drawing = drawing;
    this.#chosen = [];
    this.#marks = [];
    this.#hovered = -1;
    this.#measure = 0;
    this.fit();
  }

  /** @param {number[]} chosen @param {Mark[]} marks */
  highlight(chosen, marks) {
    this.#chosen = chosen;
    this.#marks = marks;
    this.#schedule();
  }

  /** @param {number} measure */
  sizeBy(measure) {
    this.#measure = measure;
    this.#painted = null;
    this.#schedule();
  }

  fit() {
    if (!this.#drawing) return;
    const xs = this.#drawing.people.map((p) => p.x);
    const ys = this.#drawing.people.map((p) => p.y);
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const { clientWidth: width, clientHeight: height } = this.element;
    const across = (width - margin) / (right - left + 0.2);
    const down = (height - margin) / (bottom - top + 0.2);
    const scale = Math.max(Math.min(across, down, mostFittedScale), 0.01);
    this.#fitted = scale;
    this.#painted = null;
    this.#move({ scale, x: (width - scale * (left + right)) / 2, y: (height + 10 - scale * (top + bottom)) / 2 });
  }

  /** @param {number} factor */
  zoom(factor, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2) {
    const was = this.#camera;
    const scale = Math.max(this.#fitted / 3, Math.min(was.scale * factor, mostScale));
    this.#move({ scale, x: x - ((x - was.x) * scale) / was.scale, y: y - ((y - was.y) * scale) / was.scale });
  }

  /** Brings a person into sight if they are out of it. @param {number} person */
  reveal(person) {
    const { x, y } = this.#spots()[person];
    const { clientWidth: width, clientHeight: height } = this.element;
    if (width > 0 && (x < 0 || y < 0 || x > width || y > height))
      this.#move({ ...this.#camera, x: this.#camera.x + width / 2 - x, y: this.#camera.y + height / 2 - y });
  }

  /** @param {{x: number, y: number, scale: number}} camera */
  #move(camera) {
    this.#camera = camera;
    clearTimeout(this.#rest);
    if ((this.#drawing?.ties.length ?? 0) < 2 * mostTiesPaintedLive) this.#painted = null;
    else this.#rest = setTimeout(() => this.sizeBy(this.#measure), restDelay);
    this.#schedule();
  }

  #spots() {
    const { x, y, scale } = this.#camera;
    return (this.#drawing?.people ?? []).map((p) => ({ x: x + scale * p.x, y: y + scale * p.y }));
  }

  #radii() {
    const scores = (this.#drawing?.people ?? []).map((p) => p.scores[this.#measure]);
    const top = Math.max(...scores, 1e-12);
    const base = Math.max(1.3, Math.min(5, 0.11 * this.#camera.scale));
    return scores.map((score) => base * 0.8 + (base + 5) * Math.sqrt(score / top));
  }

  /** @param {number} x @param {number} y */
  #personAt(x, y) {
    const radii = this.#radii();
    let nearest = -1;
    let least = clickReach;
    this.#spots().forEach((spot, v) => {
      const gap = Math.hypot(spot.x - x, spot.y - y) - radii[v];
      if (gap < least) [nearest, least] = [v, gap];
    });
    return nearest;
  }

  #schedule() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#paint());
  }

  /** Sizes and clears a canvas, and returns a pen that works in CSS pixels. @param {HTMLCanvasElement} canvas */
  #penFor(canvas) {
    canvas.width = Math.max(1, this.element.clientWidth * devicePixelRatio);
    canvas.height = Math.max(1, this.element.clientHeight * devicePixelRatio);
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.scale(devicePixelRatio, devicePixelRatio);
    return pen;
  }

  #paint() {
    const drawing = this.#drawing;
    const camera = this.#camera;
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!drawing) return;
    const spots = this.#spots();
    const radii = this.#radii();
    const marks = this.#marks;
    if (!this.#painted) paintNetwork(this.#penFor(this.#bitmap), drawing, spots, radii);
    this.#painted ??= camera;
    const painted = this.#painted;
    const stretch = camera.scale / painted.scale;
    const pen = this.#penFor(this.element);
    pen.globalAlpha = marks.some((mark) => mark.kind !== "stay") ? 0.55 : 1;
    pen.drawImage(
      this.#bitmap,
      camera.x - painted.x * stretch,
      camera.y - painted.y * stretch,
      width * stretch,
      height * stretch,
    );
    pen.globalAlpha = 1;
    for (const mark of marks)
      paintMark(pen, mark, spots, drawing.directed && mark.kind !== "hidden" ? radii[mark.to] : null);

    this.#paintPeople(pen, drawing, spots, radii);
    for (const mark of marks.filter(({ badge }) => badge)) paintBadge(pen, mark, spots);
  }

  /**
   * Rings the chosen people, and names them, the ends of marked ties, and as many of the largest as there is room for.
   * @param {CanvasRenderingContext2D} pen
   * @param {Drawing} drawing
   * @param {{x: number, y: number}[]} spots
   * @param {number[]} radii
   */
  #paintPeople(pen, drawing, spots, radii) {
    const { clientWidth: width, clientHeight: height } = this.element;
    const marks = this.#marks;
    const ends = (/** @type {Mark[]} */ some) => some.flatMap((mark) => [mark.from, mark.to]);
    const ringed = new Set([this.#hovered, ...this.#chosen].filter((v) => v >= 0));
    // An earlier label wins where two would overlap.
    const named = new Set([
      ...(this.#hovered < 0 ? [] : [this.#hovered]),
      ...(ringed.size <= 2 ? ringed : []),
      ...ends(marks.filter((mark) => mark.badge)),
      ...ringed,
      ...ends(marks.filter((mark) => !mark.faint)),
      ...ends(marks),
    ]);
    for (const v of named) {
      paintPerson(pen, spots[v], radii[v], drawing.people[v].community);
      if (!ringed.has(v)) continue;
      Object.assign(pen, { strokeStyle: colour("ink"), lineWidth: 2 }).beginPath();
      pen.arc(spots[v].x, spots[v].y, radii[v] * 1.3 + 2.5, 0, 2 * Math.PI);
      pen.stroke();
    }
    const inSight = [...spots.keys()].filter(
      (v) => spots[v].x > 0 && spots[v].x < width && spots[v].y > 0 && spots[v].y < height,
    );
    const crowded = marks.length > 0 || inSight.length > 5 * fewPeople;
    const area = crowded ? labelArea.crowded : labelArea.usual;
    const room = inSight.length <= fewPeople ? fewPeople : (width * height) / area;
    const largest = inSight.sort((a, b) => radii[b] - radii[a]).slice(0, room);
    const labelled = [...new Set([...[...named].slice(0, 60), ...largest])];
    paintLabels(
      pen,
      labelled.map((v) => ({
        text: drawing.people[v].id,
        at: spots[v],
        radius: radii[v] * (ringed.has(v) ? 1.3 : 1),
        bold: named.has(v),
      })),
      width,
    );
  }
}
