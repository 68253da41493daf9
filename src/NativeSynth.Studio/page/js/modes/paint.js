import { brushSize, button, choice, choices, row, sizeOptions } from '../controls.js';
import { asSource, brush, loadBase, render, tinted, veil } from '../masks.js';
import { edits, scene } from '../scene.js';
import { change, doc } from '../store.js';

const LABELS = { Blue: '#3060e0', Amber: '#e0a030', Pink: '#f03898', Teal: '#20d8c0' };
const LARGEST_SIDE = 8192;

let color = LABELS.Amber;
/** @type {Partial<Record<Pane, Picture>>} */
const labels = {};

/** The sample starts with two labels, if regions can be found in it, and otherwise with one. @param {AbortSignal} signal */
async function firstLabels(signal) {
  const base = scene.sampleKey === 'samples/garden.png' ? 'samples/garden-labels.png' : 'auto';
  const regions = await loadBase(base, signal).catch(() => null);
  signal.throwIfAborted();
  return regions && tinted(regions, LABELS.Amber);
}

/** @type {Mode} */
export const paint = {
  title: 'Paint',
  hint: 'Label each material on the sample, then paint the result with those labels.',
  sample: 'samples/garden.png',
  editsSample: true,
  overlay: 'Labels',
  controls: () => [
    choices(Object.entries(LABELS).map(([name, each]) => choice(name, color === each, () => { color = each; }, each))),
    brushSize(),
    row(
      button('Clear sample', () => change((draft) => { edits(draft).labels = [{ points: [[0, 0]], radius: 100, color: LABELS.Blue }]; })),
      button('Clear result', () => change((draft) => { draft.painting = []; }))),
    ...sizeOptions(),
  ],
  async request(signal) {
    if (Math.min(doc.width, doc.height) < 1 || Math.max(doc.width, doc.height) > LARGEST_SIDE) {
      throw new Error(`A painting has from 1 to ${LARGEST_SIDE} pixels a side, not ${doc.width}x${doc.height}`);
    }
    const own = labels.sample = render(/** @type {ImageBitmap} */ (scene.sample), LABELS.Blue, edits().labels, await firstLabels(signal));
    const wanted = labels.result = render(doc, LABELS.Blue, doc.painting);
    return { job: 'paint', previous: scene.latest?.reply.id, labels: await asSource(own, 'labels.png'), target: await asSource(wanted, 'painting.png') };
  },
  draw(pane, context, picture) {
    if (pane === 'sample' || scene.showsOverlay) veil(context, labels[pane], picture, 0.35);
  },
  tool: () => 'brush',
  begin: (pane, point, picture) => brush(pane, point, picture, color,
    (stroke) => change((draft) => (pane === 'sample' ? edits(draft).labels : draft.painting).push(stroke))),
};
