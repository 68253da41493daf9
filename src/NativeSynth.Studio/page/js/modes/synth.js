import { flagOption, menuOption, shareOption, sizeOptions, tilingOf, tilingOption } from '../controls.js';
import { tinted, veil } from '../masks.js';
import { page, scene, sizeOf } from '../scene.js';
import { pictureFor, viewOf } from '../server.js';
import { step } from '../store.js';

const LINE = '#e000ff';

/** @type {Partial<Record<Pane, Picture>>} */
const lines = {};

/** The options of growing, with or without end. @param {Step} of @param {Input} input */
export const growth = ({ method, rotate, mirror, evenLighting, featureThreshold }, input) => (
  { method, rotate, mirror, evenLighting, sampleTiles: input.tiling === 'xy', ...method === 'feature' && { featureThreshold } });

/** @type {Mode} */
export const synth = {
  job: 'synth',
  title: 'Synthesize',
  hint: 'Grows the sample to any size.',
  sample: 'samples/bricks.png',
  overlay: 'Lines',
  controls: () => [...sizeOptions(), tilingOption(), flagOption('Even out the light first', 'evenLighting')],
  more: () => [
    menuOption('Method', 'method', [['feature', 'Lines join'], ['quilt', 'Fastest'], ['patchmatch', 'Soft and organic']]),
    flagOption('Also turned by quarters', 'rotate'), flagOption('Also mirrored', 'mirror'),
    ...step().method === 'feature' ? [shareOption('Ignore faint lines', 'featureThreshold', 0.42)] : [],
  ],
  async make(task) {
    const { input, signal } = task, { featureThreshold } = task.step, tiling = tilingOf(task);
    if (task.isShown) delete lines.result;
    // The sample's own lines come first and fast, so that they follow the slider.
    if (task.isShown && scene.showsOverlay) {
      lines.sample = tinted(await pictureFor({ job: 'features', ...input.source, featureThreshold }, signal), LINE);
      page.redraw();
    }
    return { reply: await task.run({ job: 'synth', ...sizeOf(task.step, input), tiling, ...growth(task.step, input) }), tiling };
  },
  async decorate({ reply }, task) {
    if (scene.showsOverlay && task.step.method === 'feature') lines.result = tinted(await viewOf(reply, 'features', task.signal), LINE);
  },
  draw(pane, context, picture) {
    if (scene.showsOverlay) veil(context, lines[pane], picture, 1);
  },
};
