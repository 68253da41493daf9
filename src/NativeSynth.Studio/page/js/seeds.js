// A strip of the same step under other seeds, to choose from by eye.
import { taskFor } from './chain.js';
import { byId, element } from './controls.js';
import { modeOf } from './modes.js';
import { scene } from './scene.js';
import { viewOf } from './server.js';
import { changeStep } from './store.js';

const COUNT = 6, SIDE = 192;

/** @param {Task} task The one on show. */
export async function showSeeds({ step, input, signal }) {
  const strip = byId('seeds'), first = step.seed - step.seed % COUNT;
  strip.hidden = !scene.showsSeeds || modeOf(step).isPlain === true;
  if (strip.hidden) return;
  const canvases = Array.from({ length: COUNT }, () => element('canvas', { width: 1, height: 1 }));
  strip.replaceChildren(...canvases.map((canvas, index) => element('button', {
    ariaLabel: `Seed ${first + index}`, title: `Seed ${first + index}`, ariaPressed: String(first + index === step.seed),
    onclick: () => changeStep((draft) => { draft.seed = first + index; }),
  }, canvas)));
  for (const [index, canvas] of canvases.entries()) {
    const { reply } = await modeOf(step).make(taskFor({ ...step, seed: first + index }, input, signal, { aside: true }));
    const picture = await viewOf(reply, `image?side=${SIDE}`, signal);
    Object.assign(canvas, { width: picture.width, height: picture.height }).getContext('2d')?.drawImage(picture, 0, 0);
  }
}
