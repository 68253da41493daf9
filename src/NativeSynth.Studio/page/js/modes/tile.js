import { AXES, flagOption, menuOption } from '../controls.js';

/** @type {Mode} */
export const tile = {
  job: 'tile',
  title: 'Tile',
  hint: 'Makes the sample tile at its own size. Only a band along its edges changes.',
  sample: 'samples/garden.png',
  repeats: true,
  controls: () => [menuOption('Tiling', 'axis', AXES), flagOption('Even out the light first', 'evenLighting')],
  async make({ step: { axis, evenLighting }, input, run }) {
    return { reply: await run({ job: 'tile', tiling: axis, evenLighting }), tiling: axis, usable: input.usable };
  },
};
