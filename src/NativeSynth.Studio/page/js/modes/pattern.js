import { brushSize, button, choice, choices, heading, row, sizeOptions, smallButton, tilingOf, tilingOption } from '../controls.js';
import { BLACK, brush, drawnOnce, loadBase, render, tinted, veil, WHITE } from '../masks.js';
import { changeEdits, edits, scene, sizeOf } from '../scene.js';
import { changeStep, step } from '../store.js';

const TINTS = ['#ff2d78', '#00b7ff', '#a45cff', '#ffd400'];

let erases = false, chosen = 0;
/** @type {Picture[]} */
let masks = [];
/** @type {Picture | null} */
let shape = null;

const active = () => Math.min(chosen, edits().layers.length - 1);

/** @param {(layers: Layer[]) => void} edit */
const changeLayers = (edit) => changeEdits((draft) => edit(draft.layers));

/** @param {Layer} layer */
const isBlank = ({ base, steps }) => !base && steps.every((each) => each === 'close' || each.color === BLACK);

/** @param {number} index @param {number} to */
function reorder(index, to) {
  chosen = to;
  changeLayers((layers) => layers.splice(to, 0, ...layers.splice(index, 1)));
}

const layerRows = () => edits().layers.map((_, index, { length }) => row(
  choice(`Layer ${index + 1}`, index === active(), () => { chosen = index; }, TINTS[index]),
  smallButton('↑', `Raise layer ${index + 1}`, () => reorder(index, index - 1), index === 0),
  smallButton('↓', `Lower layer ${index + 1}`, () => reorder(index, index + 1), index === length - 1),
  smallButton('×', `Remove layer ${index + 1}`, () => changeLayers((layers) => layers.splice(index, 1)), length === 1)));

/** @type {Mode} */
export const pattern = {
  job: 'pattern',
  title: 'Pattern',
  hint: 'Keeps elements whole. Brush on the sample to correct a layer, or on the result to paint a shape.',
  sample: 'samples/leaves.png',
  editsSample: true,
  overlay: 'Shape',
  controls: () => [
    choices([choice('Add', !erases, () => { erases = false; }), choice('Erase', erases, () => { erases = true; })]),
    brushSize(), ...sizeOptions(), tilingOption(),
    button('Clear shape', () => changeStep((draft) => { draft.shape = []; }), { disabled: step().shape.length === 0 }),
    heading('Layers, top first'),
    ...layerRows(),
    row(
      button('New layer', () => changeLayers((layers) => { chosen = layers.push({ base: null, steps: [] }) - 1; }), { disabled: edits().layers.length === TINTS.length }),
      button('Close gaps', () => changeLayers((layers) => layers[active()].steps.push('close')))),
  ],
  async make(task) {
    const { input, signal, edits: { layers } } = task, size = sizeOf(task.step, input), tiling = tilingOf(task), strokes = task.step.shape;
    const files = [];
    for (const [index, layer] of layers.entries()) {
      files.push(await drawnOnce(`layer-${index + 1}.png`, [input.id, layer], async () => {
        // Where no regions can be found, the user's own strokes are the layer.
        const start = layer.base && await loadBase(layer.base, task).catch((error) => signal.aborted || layer.steps.length === 0 ? Promise.reject(error) : null);
        return render(input, BLACK, layer.steps, start || null);
      }));
    }
    const hasShape = !isBlank({ base: null, steps: strokes }) && size.width * size.height > 0;
    const outline = hasShape ? await drawnOnce('shape.png', [size, strokes], () => render(size, BLACK, strokes)) : null;
    if (task.isShown) {
      masks = await Promise.all(files.map(async ({ blob }, index) => tinted(await createImageBitmap(blob), TINTS[index])));
      shape = outline && tinted(await createImageBitmap(outline.blob), TINTS[1]);
    }
    // Left to itself the job also finds the order of the layers, which one mask cannot hold.
    const isAsFound = layers.length === 1 && layers[0].base === 'auto' && layers[0].steps.length === 0;
    const given = files.filter((_, index) => !isAsFound && !isBlank(layers[index]));
    return { reply: await task.run({ job: 'pattern', ...size, tiling, layers: given, shape: outline }), tiling };
  },
  draw(pane, context, picture) {
    if (pane === 'sample') masks.forEach((mask, index) => veil(context, mask, picture, index === active() ? 0.65 : 0.2));
    else if (scene.showsOverlay) veil(context, shape, picture, 0.25);
  },
  tool: () => 'brush',
  begin: (pane, point) => brush(pane, point, erases ? BLACK : WHITE,
    (stroke) => changeStep((draft) => (pane === 'sample' ? edits(draft).layers[active()].steps : draft.shape).push(stroke))),
};
