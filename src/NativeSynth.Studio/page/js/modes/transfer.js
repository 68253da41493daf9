import { element, filePicker, shareOption } from '../controls.js';
import { nameOf, open } from '../files.js';
import { admit } from '../intake.js';
import { veil } from '../masks.js';
import { scene } from '../scene.js';
import { preview } from '../server.js';
import { change, doc } from '../store.js';

/** @type {Picture | undefined} */
let target;

/** @param {string} file */
const drop = (file) => change((draft) => { draft.target = file; });

/** @type {Mode} */
export const transfer = {
  title: 'Transfer',
  hint: 'Redraws a target picture in the sample’s texture. Drop a target on the result.',
  sample: 'samples/gravel.png',
  overlay: 'Target',
  controls: () => [
    element('p', { className: 'quiet' }, `Target: ${nameOf(doc.target)}`),
    filePicker('Choose a target…', false, (files) => admit(files, ([key]) => drop(key))),
    shareOption('Fidelity to the target', 'fidelity'),
  ],
  request: async () => ({ job: 'transfer', fidelity: doc.fidelity, target: await open(doc.target) }),
  async decorate(_, signal) {
    target = scene.showsOverlay ? await preview(await open(doc.target), signal) : undefined;
  },
  draw(pane, context, picture) {
    if (pane === 'result' && scene.showsOverlay) veil(context, target, picture, 1);
  },
  drop,
};
