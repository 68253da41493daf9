import { menu } from '../controls.js';
import { tinted, veil } from '../masks.js';
import { flagOption, menuOption, sizeOptions, sliderOption, tilingOf, tilingOption } from '../options.js';
import { scene, sizeOf } from '../scene.js';
import { pictureFor, viewOf } from '../server.js';
import { changeStep, step } from '../store.js';

const LINE = '#e000ff';
const METHODS = [['feature', 'Lines join'], ['quilt', 'Fastest'], ['patchmatch', 'Soft and organic']];
const NO_MARGIN = 'It tiles only on an axis on which it is larger than the sample.';
const KEEPS = [['', 'Texture'], ['x', 'Trim across'], ['y', 'Trim down'], ['middle', 'Uncrop']];

/** @type {Partial<Record<Pane, Picture>>} */
let lines = {};

/** The options of growing, with or without end. @param {Step} of @param {Input} input */
export const growth = ({ method, rotate, mirror, evenLighting, featureThreshold, vary }, input) => ({
  method, rotate, mirror, evenLighting, sampleTiles: input.tiling === 'xy',
  ...method === 'feature' && { featureThreshold, vary },
});

/** @param {string} keeps */
const isTrim = (keeps) => keeps === 'x' || keeps === 'y';

/** A trim is as thick as its sample, and tiles only along itself. @param {Task} task @param {string} trim */
function trimRequest(task, trim) {
  const { input, step: own } = task, thickness = trim === 'x' ? { height: input.height } : { width: input.width };
  return {
    job: 'synth', ...sizeOf(own, input), ...thickness, trim, tiling: tilingOf(task)?.includes(trim) ? trim : null,
    ...growth({ ...own, method: 'feature', rotate: false, mirror: false }, input),
  };
}

/** @param {Task} task */
function uncropRequest(task) {
  const { input } = task, { width, height } = sizeOf(task.step, input);
  const [across, down] = [width - input.width, height - input.height];
  if (Math.min(across, down) < 0) throw new Error(`The size must be at least ${input.width} × ${input.height}.`);
  const extend = [across >> 1, down >> 1, across - (across >> 1), down - (down >> 1)];

  // Only a margin can close the picture round a wrap, unless it tiles there already.
  const closes = (/** @type {string} */ axis) => (axis === 'x' ? across : down) > 0 || input.tiling.includes(axis);
  return { job: 'fill', extend, tiling: [...tilingOf(task) ?? ''].filter(closes).join('') || null, islands: false };
}

/** @param {Task} task */
function requestOf(task) {
  const { input, step: own } = task;
  if (own.keeps) return isTrim(own.keeps) ? trimRequest(task, own.keeps) : uncropRequest(task);
  return { job: 'synth', ...sizeOf(own, input), tiling: tilingOf(task), ...growth(own, input) };
}

function controls() {
  const { keeps = '' } = step(), [width, height] = sizeOptions();
  return [
    ...keeps === 'y' ? [] : [width],
    ...keeps === 'x' ? [] : [height],
    tilingOption(isTrim(keeps) ? keeps : undefined),
    menu('Grow as', keeps, KEEPS, (value) => changeStep((draft) => { draft.keeps = value; })),
    ...keeps === 'middle' ? [] : [flagOption('Even out the light first', 'evenLighting')],
  ];
}

/** @type {Mode} */
export const synth = {
  job: 'synth',
  title: 'Synthesize',
  hint: 'Grows the sample to any size.',
  sample: 'samples/bricks.png',
  overlay: 'Lines',
  get views() {
    return step().keeps ? [] : undefined;
  },
  structure: ['joints', 'lattice'],
  enter() {
    lines = {};
  },
  controls,
  more: () => step().keeps ? [] : [
    menuOption('Method', 'method', METHODS),
    flagOption('Also turned by quarters', 'rotate'),
    flagOption('Also mirrored', 'mirror'),
    ...step().method === 'feature'
      ? [sliderOption('Ignore faint lines', 'featureThreshold', 0.42), sliderOption('Vary the bricks', 'vary', 0.35)]
      : [],
  ],
  async make(task) {
    const request = requestOf(task);
    const reply = await task.run(request), isOpen = task.step.keeps === 'middle' && request.tiling !== tilingOf(task);
    const warnings = [...reply.warnings ?? [], ...isOpen ? [NO_MARGIN] : []];
    return { reply: { ...reply, warnings }, tiling: request.tiling };
  },
  // The sample's own lines come first and fast, so that they follow the slider.
  async preview({ input, step: { featureThreshold }, signal }) {
    delete lines.result;
    if (!scene.showsOverlay) return;
    lines.sample = tinted(await pictureFor({ job: 'features', ...input.source, featureThreshold }, signal), LINE);
  },
  async decorate({ reply }, task) {
    if (!scene.showsOverlay || task.step.method !== 'feature' || task.step.keeps === 'middle') return;
    lines.result = tinted(await viewOf(reply, 'features', task.signal), LINE);
  },
  draw(pane, context, picture) {
    if (scene.showsOverlay) veil(context, lines[pane], picture, 1);
  },
};
