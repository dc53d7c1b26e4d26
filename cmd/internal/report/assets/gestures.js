/**
 * @typedef {object} Handlers
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, x?: number, y?: number) => void} zoom
 * @property {(x: number, y: number) => void} tap
 * @property {(x: number, y: number) => void} hover
 */

/** A pointer that moves further than this, in pixels, drags and does not tap. */
const mostTapTravel = 6;

/**
 * Turns mouse, touch and keys into panning, zooming and picking.
 * @param {HTMLElement} surface
 * @param {Handlers} on
 */
export function watchGestures(surface, on) {
  /** @type {Map<number, {x: number, y: number}>} */
  const fingers = new Map();
  let travelled = 0;
  surface.addEventListener("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    travelled = fingers.size > 1 ? Infinity : 0;
  });
  surface.addEventListener("pointermove", (event) => {
    const was = fingers.get(event.pointerId);
    const now = { x: event.offsetX, y: event.offsetY };
    if (!was) return on.hover(now.x, now.y);
    const other = [...fingers.values()].find((finger) => finger !== was);
    fingers.set(event.pointerId, now);
    travelled += Math.hypot(now.x - was.x, now.y - was.y);
    if (!other) return on.pan(now.x - was.x, now.y - was.y);
    on.zoom(
      Math.hypot(now.x - other.x, now.y - other.y) / Math.max(Math.hypot(was.x - other.x, was.y - other.y), 1),
      other.x,
      other.y,
    );
  });
  surface.addEventListener("pointerup", (event) => {
    const wasDown = fingers.delete(event.pointerId);
    if (wasDown && travelled < mostTapTravel) on.tap(event.offsetX, event.offsetY);
  });
  surface.addEventListener("pointercancel", (event) => fingers.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => on.hover(-1e6, -1e6));
  surface.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      on.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.04 : 0.0015)), event.offsetX, event.offsetY);
    },
    { passive: false },
  );
  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowLeft: () => on.pan(40, 0),
    ArrowRight: () => on.pan(-40, 0),
    ArrowUp: () => on.pan(0, 40),
    ArrowDown: () => on.pan(0, -40),
    "+": () => on.zoom(1.3),
    "=": () => on.zoom(1.3),
    "-": () => on.zoom(1 / 1.3),
  };
  surface.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key]();
  });
}
