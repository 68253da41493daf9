import { flagOption, menuOption, shareOption, sizeAndTiling, sizeOptions, tilingOption } from '../controls.js';
import { open } from '../files.js';
import { tinted, veil } from '../masks.js';
import { page, scene } from '../scene.js';
import { pictureFor, viewOf } from '../server.js';
import { doc } from '../store.js';

const LINE = '#e000ff';

/** @type {Partial<Record<Pane, Picture>>} */
const lines = {};

/** @type {Mode} */
export const synth = {
  title: 'Synthesize',
  hint: 'Grows the sample to any size.',
  sample: 'samples/bricks.png',
  overlay: 'Feature map',
  controls: () => [
    menuOption('Method', 'method', [['feature', 'Features'], ['quilt', 'Quilting'], ['patchmatch', 'PatchMatch']]),
    ...sizeOptions(), tilingOption(),
    flagOption('Also turned by quarters', 'rotate'), flagOption('Also mirrored', 'mirror'),
    ...doc.method === 'feature' ? [shareOption('Feature threshold', 'featureThreshold')] : [],
  ],
  async request(signal) {
    const { method, rotate, mirror, featureThreshold } = doc;
    delete lines.result;
    // The sample's own lines come first and fast, so that they follow the slider.
    if (scene.showsOverlay) {
      lines.sample = tinted(await pictureFor({ job: 'features', sample: await open(scene.sampleKey), featureThreshold }, signal), LINE);
      page.redraw();
    }
    return { job: 'synth', ...sizeAndTiling(), method, rotate, mirror, ...method === 'feature' && { featureThreshold } };
  },
  async decorate(reply, signal) {
    if (scene.showsOverlay && doc.method === 'feature') lines.result = tinted(await viewOf(reply, 'features', signal), LINE);
  },
  draw(pane, context, picture) {
    if (scene.showsOverlay) veil(context, lines[pane], picture, 1);
  },
};
