// The endless texture, fetched window by window as it is panned across.
import { byId } from './controls.js';
import { asInput } from './input.js';
import { report, tell } from './message.js';
import { growth } from './modes/synth.js';
import { bitmap, keepOnShow, run } from './server.js';
import { usableMask } from './usable.js';
import { Viewport } from './viewport.js';

const SIDE = 512, MOST_KEPT = 120;

/** @type {{ id: string, signal: AbortSignal } | null} */
let texture = null;
/** By their corners, the one used longest ago first. @type {Map<string, ImageBitmap>} */
const windows = new Map();
let isFetching = false;

/** @param {string} corner */
async function fetchWindow(corner) {
  const asked = texture;
  if (isFetching || !asked || asked.signal.aborted) return;
  isFetching = true;
  try {
    const picture = await bitmap(`results/${asked.id}/window?${corner}`, asked.signal);
    if (asked.id === texture?.id) windows.set(corner, picture);
    [...windows.keys()].slice(0, -MOST_KEPT).forEach((old) => windows.delete(old));
  } catch (error) {
    if (!asked.signal.aborted) {
      texture = null;
      report('view', error);
    }
  }
  isFetching = false;
  pane.redraw();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{ x: number, y: number, zoom: number }} view In the canvas's own pixels.
 */
function paint(context, { x, y, zoom }) {
  const { width, height } = context.canvas, side = SIDE * zoom, missing = [];
  for (let row = Math.floor(-y / side); y + row * side < height; row++) {
    for (let column = Math.floor(-x / side); x + column * side < width; column++) {
      const corner = `x=${column * SIDE}&y=${row * SIDE}`, picture = windows.get(corner);
      const [left, top, right, bottom] = [x + column * side, y + row * side, x + (column + 1) * side, y + (row + 1) * side].map(Math.round);
      if (picture) {
        context.drawImage(picture, left, top, right - left, bottom - top);
        windows.delete(corner);
        windows.set(corner, picture);
      } else {
        missing.push({ corner, distance: Math.hypot(left + right - width, top + bottom - height) });
      }
    }
  }
  context.canvas.ariaBusy = String(missing.length > 0);
  if (missing.length > 0) fetchWindow(missing.sort((a, b) => a.distance - b.distance)[0].corner);
}

export const pane = new Viewport(/** @type {HTMLCanvasElement} */ (byId('endless')), {
  picture: () => ({ width: 2 * SIDE, height: 2 * SIDE }), leastZoom: () => Math.sqrt(innerWidth * innerHeight / (MOST_KEPT / 2)) / SIDE, paint,
});

/**
 * A step that grows its sample grows it without end here; of any other, the result is grown.
 * @param {Made} made @param {Task} task
 */
export async function showEndless(made, task) {
  const { step, input, signal } = task, result = asInput(made);
  const method = step.method === 'patchmatch' ? 'feature' : step.method;
  const { id, warnings = [] } = step.job === 'synth'
    ? await task.run({ job: 'endless', ...growth({ ...step, method }, input) })
    : await run({ job: 'endless', ...result.source, sourceMask: await usableMask(result), seed: step.seed }, signal);
  keepOnShow('endless', [id]);
  tell('view', warnings);
  if (id !== texture?.id) windows.clear();
  texture = { id, signal };
  pane.redraw();
}
