import { brushSize, button, choice, choices } from '../controls.js';
import { asSource, BLACK, brush, render, tinted, veil, WHITE } from '../masks.js';
import { edits, scene } from '../scene.js';
import { change } from '../store.js';

let erases = false;
/** @type {Picture | undefined} */
let hole;

/** @type {Mode} */
export const fill = {
  title: 'Fill',
  hint: 'Brush over what should go. Shift-drag pans.',
  sample: 'samples/garden.png',
  overlay: 'Hole',
  controls: () => [
    choices([choice('Remove', !erases, () => { erases = false; }), choice('Bring back', erases, () => { erases = true; })]),
    brushSize(),
    button('Clear', () => change((draft) => { edits(draft).hole = []; }), { disabled: edits().hole.length === 0 }),
  ],
  async request() {
    const mask = render(/** @type {ImageBitmap} */ (scene.sample), BLACK, edits().hole);
    hole = tinted(mask, '#ff2d78');
    return { job: 'fill', mask: await asSource(mask, 'hole.png') };
  },
  draw(pane, context, picture) {
    if (pane === 'sample' || scene.showsOverlay) veil(context, hole, picture, 0.5);
  },
  tool: () => 'brush',
  begin: (pane, point, picture) => brush(pane, point, picture, erases ? BLACK : WHITE, (stroke) => change((draft) => edits(draft).hole.push(stroke))),
};
