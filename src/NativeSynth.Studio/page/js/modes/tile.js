import { AXES, flagOption, menuOption } from '../controls.js';
import { doc } from '../store.js';

/** @type {Mode} */
export const tile = {
  title: 'Tile',
  hint: 'Makes the sample tile at its own size. Only a band along its edges changes.',
  sample: 'samples/garden.png',
  repeats: true,
  controls: () => [menuOption('Tiling', 'axis', AXES), flagOption('Even out the light first', 'evenLighting')],
  request: async () => ({ job: 'tile', tiling: doc.axis, evenLighting: doc.evenLighting }),
};
