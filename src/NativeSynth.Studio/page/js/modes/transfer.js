import { element, filePicker, shareOption } from '../controls.js';
import { nameOf, open } from '../files.js';
import { takeOne } from '../intake.js';
import { veil } from '../masks.js';
import { scene } from '../scene.js';
import { preview } from '../server.js';
import { changeStep, step } from '../store.js';

/** @type {Picture | undefined} */
let target;

/** @param {string} file */
const drop = (file) => changeStep((draft) => { draft.target = file; });

/** @type {Mode} */
export const transfer = {
  job: 'transfer',
  title: 'Transfer',
  hint: 'Redraws a target picture in the sample’s texture. Drop a target on the result.',
  sample: 'samples/gravel.png',
  overlay: 'Target',
  controls: () => [
    element('p', { className: 'quiet' }, `Target: ${nameOf(step().target)}`),
    filePicker('Choose a target…', false, (files) => takeOne(files, drop)),
    shareOption('Likeness to the target', 'fidelity'),
  ],
  make: async (task) => ({ reply: await task.run({ job: 'transfer', fidelity: task.step.fidelity, target: await open(task.step.target) }) }),
  async decorate(_, task) {
    target = scene.showsOverlay ? await preview(await open(task.step.target), task.signal) : undefined;
  },
  draw(pane, context, picture) {
    if (pane === 'result' && scene.showsOverlay) veil(context, target, picture, 1);
  },
  drop,
};
