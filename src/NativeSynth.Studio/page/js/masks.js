// Turns strokes into pictures: masks for the program, and tinted overlays for the eye.
import { open } from './files.js';
import { page, scene } from './scene.js';
import { pictureFor, preview } from './server.js';

export const WHITE = '#ffffff', BLACK = '#000000';
const GAP_RADIUS = 2, MOST_REMEMBERED = 400;

/** @param {Size} size @param {string} [color] */
export function sheet({ width, height }, color) {
  // Drawing on the CPU gives the same bytes each time, and the server knows a mask by its bytes.
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true }));
  if (color) {
    context.fillStyle = color;
    context.fillRect(0, 0, width, height);
  }
  return context;
}

/** @param {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} context @param {Stroke} stroke @param {Size} size */
export function drawStroke(context, { points, radius, color }, { width, height }) {
  Object.assign(context, { strokeStyle: color, lineWidth: 2 * radius * width, lineCap: 'round', lineJoin: 'round' });
  context.beginPath();
  // A click alone must leave a dot.
  context.moveTo(points[0][0] * width - 0.01, points[0][1] * height);
  points.forEach(([x, y]) => context.lineTo(x * width, y * height));
  context.stroke();
}

/** Grows white and shrinks it again, which bridges narrow gaps. @param {OffscreenCanvasRenderingContext2D} context */
function closeGaps(context) {
  for (const operation of /** @type {const} */ (['lighten', 'darken'])) {
    context.globalCompositeOperation = operation;
    for (let round = 0; round < GAP_RADIUS; round++) {
      for (const [x, y] of [[1, 0], [-1, 0], [0, 1], [0, -1]]) context.drawImage(context.canvas, x, y);
    }
  }
  context.globalCompositeOperation = 'source-over';
}

/** @param {Size} size @param {string} ground @param {Layer['steps']} steps @param {Picture | null} [base] */
export function render(size, ground, steps, base) {
  const context = sheet(size, ground);
  if (base) context.drawImage(base, 0, 0, size.width, size.height);
  steps.forEach((step) => step === 'close' ? closeGaps(context) : drawStroke(context, step, size));
  return context.canvas;
}

/** @param {OffscreenCanvas} canvas @param {string} name @returns {Promise<Source>} */
const asSource = async (canvas, name) => ({ name, blob: await canvas.convertToBlob() });

/** @type {Map<string, Source>} */
const remembered = new Map();

/**
 * A picture that is drawn once for each description, since a chain asks for the same ones at every change.
 * @param {string} name @param {unknown} description @param {() => OffscreenCanvas | Promise<OffscreenCanvas>} draw
 */
export async function drawnOnce(name, description, draw) {
  const key = JSON.stringify([name, description]), source = remembered.get(key) ?? await asSource(await draw(), name);
  remembered.delete(key);
  remembered.set(key, source);
  [...remembered.keys()].slice(0, -MOST_REMEMBERED).forEach((old) => remembered.delete(old));
  return source;
}

/** A stroke with the copies that reach in across the edges which tile. @param {Stroke} stroke @param {string} tiling @returns {Stroke[]} */
export function wrapped(stroke, tiling) {
  const shifts = (/** @type {string} */ axis) => tiling.includes(axis) ? [-1, 0, 1] : [0];
  return shifts('x').flatMap((right) => shifts('y').map((down) => ({ ...stroke, points: stroke.points.map(([x, y]) => [x + right, y + down]) })));
}

/**
 * One colour, whose opacity comes from the picture's red.
 * @param {Picture} picture @param {string} color @param {(red: number) => number} [opacity]
 */
export function tinted(picture, color, opacity = (red) => red) {
  const context = sheet(picture);
  context.drawImage(picture, 0, 0);
  const pixels = context.getImageData(0, 0, picture.width, picture.height);
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  for (let i = 0, { data } = pixels; i < data.length; i += 4) {
    data[i + 3] = opacity(data[i]);
    data[i] = red;
    data[i + 1] = green;
    data[i + 2] = blue;
  }
  context.putImageData(pixels, 0, 0);
  return context.canvas;
}

/** @param {CanvasRenderingContext2D} context @param {Picture | null | undefined} overlay @param {Size} size @param {number} opacity */
export function veil(context, overlay, { width, height }, opacity) {
  // One of another shape belongs to a picture that is gone.
  if (!overlay || Math.abs(overlay.width * height / (overlay.height * width) - 1) > 0.02) return;
  context.globalAlpha = opacity;
  context.drawImage(overlay, 0, 0, width, height);
  context.globalAlpha = 1;
}

/** @type {Map<string, ImageBitmap>} */
const bases = new Map();

/** A mask's starting point: a file, or for 'auto' the sample's own regions. @param {string} base @param {Task} task */
export async function loadBase(base, { input, signal }) {
  const key = base === 'auto' ? `auto/${input.id}` : base;
  const picture = bases.get(key)
    ?? await (base === 'auto' ? pictureFor({ job: 'features', regions: true, ...input.source }, signal) : preview(await open(base), signal));
  bases.set(key, picture);
  return picture;
}

/**
 * @param {Pane} pane @param {Point} start @param {string} color
 * @param {(stroke: Stroke) => void} finish
 * @returns {Gesture}
 */
export function brush(pane, start, color, finish) {
  const stroke = { points: [start], radius: scene.brush / 200, color }, picture = scene.sample;
  scene.wet = { pane, stroke };
  return {
    move(point) {
      stroke.points.push(point);
      scene.wet = { pane, stroke };
      page.redraw();
    },
    // A picture that was pasted in the middle of the drag is not the one that the stroke was meant for.
    end: () => scene.sample === picture && !scene.isTaking ? finish(stroke) : Object.assign(scene, { wet: null }),
  };
}
