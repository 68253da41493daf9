import { brushSize, button, choice, choices, heading, row, sizeAndTiling, sizeOptions, smallButton, tilingOption } from '../controls.js';
import { asSource, BLACK, brush, loadBase, render, tinted, veil, WHITE } from '../masks.js';
import { edits, scene } from '../scene.js';
import { change, doc } from '../store.js';

const TINTS = ['#ff2d78', '#00b7ff', '#a45cff', '#ffd400'];

let erases = false, chosen = 0;
/** @type {Picture[]} */
let masks = [];
/** @type {Picture | null} */
let shape = null;

const active = () => Math.min(chosen, edits().layers.length - 1);

/** @param {(layers: Layer[]) => void} edit */
const changeLayers = (edit) => change((draft) => edit(edits(draft).layers));

/** @param {Layer} layer */
const isBlank = ({ base, steps }) => !base && steps.every((step) => step === 'close' || step.color === BLACK);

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
  title: 'Pattern',
  hint: 'Keeps elements whole. Brush on the sample to correct a layer, or on the result to paint a shape.',
  sample: 'samples/leaves.png',
  editsSample: true,
  overlay: 'Shape',
  controls: () => [
    choices([choice('Add', !erases, () => { erases = false; }), choice('Erase', erases, () => { erases = true; })]),
    brushSize(), ...sizeOptions(), tilingOption(),
    button('Clear shape', () => change((draft) => { draft.shape = []; }), { disabled: doc.shape.length === 0 }),
    heading('Layers, top first'),
    ...layerRows(),
    row(
      button('New layer', () => changeLayers((layers) => { chosen = layers.push({ base: null, steps: [] }) - 1; }), { disabled: edits().layers.length === TINTS.length }),
      button('Close gaps', () => changeLayers((layers) => layers[active()].steps.push('close')))),
  ],
  async request(signal) {
    const { layers } = edits(), size = /** @type {ImageBitmap} */ (scene.sample), drawn = [];
    for (const { base, steps } of layers) {
      // Where no regions can be found, the user's own strokes are the layer.
      const start = base && await loadBase(base, signal).catch((error) => signal.aborted || steps.length === 0 ? Promise.reject(error) : null);
      drawn.push(render(size, BLACK, steps, start || null));
    }
    masks = drawn.map((mask, index) => tinted(mask, TINTS[index]));
    const outline = isBlank({ base: null, steps: doc.shape }) || doc.width * doc.height === 0 ? null : render(doc, BLACK, doc.shape);
    shape = outline && tinted(outline, TINTS[1]);
    const files = await Promise.all(drawn.map((mask, index) => asSource(mask, `layer-${index + 1}.png`)));
    // Left to itself the job also finds the order of the layers, which one mask cannot hold.
    const isAsFound = layers.length === 1 && layers[0].base === 'auto' && layers[0].steps.length === 0;
    return {
      job: 'pattern', ...sizeAndTiling(), layers: files.filter((_, index) => !isAsFound && !isBlank(layers[index])), shape: outline && await asSource(outline, 'shape.png'),
    };
  },
  draw(pane, context, picture) {
    if (pane === 'sample') masks.forEach((mask, index) => veil(context, mask, picture, index === active() ? 0.65 : 0.2));
    else if (scene.showsOverlay) veil(context, shape, picture, 0.25);
  },
  tool: () => 'brush',
  begin: (pane, point, picture) => brush(pane, point, picture, erases ? BLACK : WHITE,
    (stroke) => change((draft) => (pane === 'sample' ? edits(draft).layers[active()].steps : draft.shape).push(stroke))),
};
