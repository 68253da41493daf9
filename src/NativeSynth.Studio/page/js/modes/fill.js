import { brushSize, button, choice, choices, tilingOf, tilingOption } from '../controls.js';
import { BLACK, brush, drawnOnce, render, tinted, veil, WHITE, wrapped } from '../masks.js';
import { changeEdits, edits, scene } from '../scene.js';
import { changeStep } from '../store.js';

let erases = false;
/** @type {Picture | undefined} */
let hole;

/** @param {Stroke} stroke */
const removes = ({ color }) => color === WHITE;

/** A new stroke accepts the earlier ones as they are, so that a new seed redoes only the last. @param {Stroke} stroke */
const addStroke = (stroke) => changeStep((draft) => {
  if (removes(stroke)) edits(draft).hole.forEach((earlier) => { earlier.seed ??= draft.seed; });
  edits(draft).hole.push(stroke);
});

/** @type {Mode} */
export const fill = {
  job: 'fill',
  title: 'Fill',
  hint: 'Brush over what should go, or be made anew. Shift-drag pans.',
  sample: 'samples/garden.png',
  overlay: 'Brushed',
  controls: () => [
    choices([choice('Remove', !erases, () => { erases = false; }), choice('Bring back', erases, () => { erases = true; })]),
    brushSize(),
    button('Clear', () => changeEdits((draft) => { draft.hole = []; }), { disabled: edits().hole.length === 0 }),
    tilingOption(),
  ],
  async make(task) {
    const { step, input: { width, height, usable }, edits: { hole: strokes } } = task, tiling = tilingOf(task);
    const maskOf = (/** @type {Stroke[]} */ some) => render({ width, height }, BLACK, some.flatMap((stroke) => wrapped(stroke, tiling ?? '')));
    if (task.isShown) hole = tinted(maskOf(strokes), '#ff2d78');

    /** @param {Stroke[]} some @param {Reply} [before] */
    async function fillIn(some, before) {
      const mask = await drawnOnce('hole.png', [width, height, tiling, some], () => maskOf(some));
      return task.run({ job: 'fill', from: before?.id, mask, tiling, seed: some[0]?.seed ?? step.seed });
    }

    // Each stroke is filled in the result of the one before, less what was brought back after it.
    let reply;
    for (const [index, stroke] of strokes.entries()) {
      if (removes(stroke)) reply = await fillIn([stroke, ...strokes.slice(index).filter((later) => !removes(later))], reply);
    }
    return { reply: reply ?? await fillIn([]), tiling, usable };
  },
  draw(pane, context, picture) {
    if (pane === 'sample' || scene.showsOverlay) veil(context, hole, picture, 0.5);
  },
  tool: () => 'brush',
  begin: (pane, point) => brush(pane, point, erases ? BLACK : WHITE, addStroke),
};
