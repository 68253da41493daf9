import { brushSize, button, choice, choices, row, sizeOptions, tilingOf, tilingOption } from '../controls.js';
import { GARDEN } from '../document.js';
import { brush, drawnOnce, loadBase, render, sheet, tinted, veil, wrapped } from '../masks.js';
import { changeEdits, scene, sizeOf } from '../scene.js';
import { GONE, pictureFor, Refusal } from '../server.js';

const LABELS = {
  Blue: '#3060e0', Amber: '#e0a030', Pink: '#f03898', Teal: '#20d8c0', Lime: '#70e020', Red: '#c01010', White: '#f0f0f0', Violet: '#601080',
};
const LARGEST_SIDE = 8192;

/** In the program's picture of materials, each is this much lighter than the last. */
const GREY_STEP = 32;

let color = LABELS.Amber;
/** @type {Partial<Record<Pane, Picture>>} */
const labels = {};
/** The settings of the painting on show. */
let settings = '';

/** Each material in a label's colour, at the sample's own size. @param {Task} task */
async function foundLabels({ input, signal }) {
  const areas = await pictureFor({ job: 'materials', ...input.source }, signal), context = sheet(input, LABELS.Blue);
  context.imageSmoothingEnabled = false;
  Object.values(LABELS).forEach((each, area) => {
    context.drawImage(tinted(areas, each, (red) => Math.round(red / GREY_STEP) === area ? 255 : 0), 0, 0, input.width, input.height);
  });
  return context.canvas;
}

/** @param {Task} task */
async function ownLabels(task) {
  const { file } = task.input, base = file === GARDEN ? 'samples/garden-labels.png' : task.edits.labelsFromRegions ? 'auto' : null;
  const start = base ? await loadBase(base, task).then((regions) => tinted(regions, LABELS.Amber), () => null) : await foundLabels(task);
  task.signal.throwIfAborted();
  return render(task.input, LABELS.Blue, task.edits.labels, start);
}

/** @param {unknown} value A short mark of it, to be kept with each stroke. */
const markOf = (value) => [...JSON.stringify(value)].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16777619), 0).toString(36);

/** @param {string} warning */
const inOurWords = (warning) => warning.replace(/^.*the label (#\w{6}) is not among.*$/, (line, code) => {
  const name = Object.entries(LABELS).find(([, each]) => each === code.toLowerCase())?.[0];
  return name ? `${name} is not on the sample yet. Brush it over a material there.` : line;
});

/** @type {Mode} */
export const paint = {
  job: 'paint',
  title: 'Paint',
  hint: 'Each colour stands for a material. Correct them on the sample, and paint with them on the result.',
  sample: GARDEN,
  editsSample: true,
  overlay: 'Labels',
  controls: () => [
    choices(Object.entries(LABELS).map(([name, each]) => choice(name, color === each, () => { color = each; }, each))),
    brushSize(),
    row(
      button('Clear sample', () => changeEdits((draft) => { draft.labels = [{ points: [[0, 0]], radius: 100, color: LABELS.Blue }]; })),
      button('Clear result', () => changeEdits((draft) => { draft.painting = []; }))),
    ...sizeOptions(), tilingOption(),
  ],
  async make(task) {
    const { step, input, edits: { painting, labels: corrections, labelsFromRegions } } = task, size = sizeOf(step, input), tiling = tilingOf(task);
    if (Math.min(size.width, size.height) < 1 || Math.max(size.width, size.height) > LARGEST_SIDE) {
      throw new Error(`A painting has from 1 to ${LARGEST_SIDE} pixels a side, not ${size.width}x${size.height}`);
    }
    const own = await drawnOnce('labels.png', [input.id, corrections, labelsFromRegions], () => ownLabels(task));
    const targetOf = (/** @type {Stroke[]} */ strokes) => render(size, LABELS.Blue, strokes.flatMap((stroke) => wrapped(stroke, tiling ?? '')));
    const mark = markOf([input.id, corrections, size, tiling, step.seed, step.patch, step.blend, step.exact]);
    if (task.isShown) [labels.sample, labels.result, settings] = [await createImageBitmap(own.blob), targetOf(painting), mark];

    // Strokes that were added to the picture as it is now are added one by one again, so that it is the same after a restart.
    /** @type {Reply | undefined} */
    let reply;
    for (let count = painting.findLastIndex(({ over }) => over !== mark) + 1; count <= painting.length; count++) {
      const strokes = painting.slice(0, count), previous = reply?.id;
      const target = await drawnOnce('painting.png', [size, tiling, strokes.map(markOf)], () => targetOf(strokes));
      reply = await task.run({ job: 'paint', labels: own, target, tiling, previous });
      if (previous && !reply.repainted) throw new Refusal('the studio cannot hold this painting; make it smaller', GONE);
    }
    const last = /** @type {Reply} */ (reply);
    return { reply: { ...last, warnings: last.warnings?.map(inOurWords) }, tiling };
  },
  draw(pane, context, picture) {
    if (pane === 'sample' || scene.showsOverlay) veil(context, labels[pane], picture, 0.35);
  },
  tool: () => 'brush',
  begin: (pane, point) => brush(pane, point, color,
    (stroke) => changeEdits((draft) => pane === 'sample' ? draft.labels.push(stroke) : draft.painting.push({ ...stroke, over: settings }))),
};
