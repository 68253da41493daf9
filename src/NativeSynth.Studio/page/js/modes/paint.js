import { brush } from '../brush.js';
import { button, choices, row } from '../controls.js';
import { GARDEN } from '../document.js';
import { sourceOf } from '../input.js';
import { drawnOnce, markOf, render, veil } from '../masks.js';
import { brushSize, choice, menuOption, numberOption, sizeOptions, tilingOf, tilingOption } from '../options.js';
import { changeEdits, scene, sizeOf } from '../scene.js';
import { step as shownStep } from '../store.js';
import { pinned } from '../strokes.js';
import { withoutAvoided } from '../usable.js';
import { LABELS, labelsOf, withLabelNames } from './paint-labels.js';
import {
  addMaterial, materialMenu, materialNames, materialRows, paletteOf, withMaterialNames,
} from './further-materials.js';

const LARGEST_SIDE = 8192;

/** @type {Stroke} */
const ALL_BLUE = { points: [[0.5, 0.5]], radius: 100, color: LABELS.Blue };

let color = LABELS.Amber;
/** @type {Partial<Record<Pane, Picture>>} */
let overlays = {};
/** The settings of the painting on show. */
let settings = '';

/** Whether each colour stands for a whole material, and not for a part of the sample. @param {Step} [of] */
const mixes = (of = shownStep()) => of.materials.length > 0;

/** A colour whose material was removed paints nothing. @param {Step} of @param {string} each */
const isKnown = (of, each) => !mixes(of) || paletteOf(of).includes(each);

/** @param {Step} of */
const groundOf = (of) => isKnown(of, of.ground) ? of.ground : LABELS.Blue;

const brushColor = () => isKnown(shownStep(), color) ? color : LABELS.Blue;

/** @param {string} chosen */
function choose(chosen) {
  color = chosen;
}

/** A mark of all that a painting depends on, but for its strokes. @param {Task} task */
function settingsOf(task) {
  const { step, input, edits } = task, { seed, patch, blend, exact, ground, materials, transition } = step;
  // A stored stroke holds its mark, so what came later counts only where it is used.
  const corrections = edits.labels.map(({ points, radius, color: own }) => ({ points, radius, color: own }));
  const later = ground === LABELS.Blue && !mixes(step) ? [] : [ground, materials, transition];
  return markOf([input.id, corrections, sizeOf(step, input), tilingOf(task), seed, patch, blend, exact, ...later]);
}

/** @param {Task} task @param {Stroke[]} strokes */
function targetOf(task, strokes) {
  const size = sizeOf(task.step, task.input);
  if (Math.min(size.width, size.height) < 1 || Math.max(size.width, size.height) > LARGEST_SIDE) {
    throw new Error(`A painting has from 1 to ${LARGEST_SIDE} pixels a side, not ${size.width}x${size.height}`);
  }
  const known = strokes.filter((stroke) => isKnown(task.step, stroke.color));
  return render(size, groundOf(task.step), known, { tiling: tilingOf(task) });
}

function clearSample() {
  const { input } = scene;
  if (input) changeEdits((draft) => { draft.labels = [pinned(ALL_BLUE, input)]; });
}

/** The fields of a request that say what each colour stands for. @param {Task} task */
async function meaningOf(task) {
  const { materials, transition } = task.step;
  return !mixes(task.step) ? { labels: await labelsOf(task) } : {
    ...await withoutAvoided(task), transition,
    materials: await Promise.all(materials.map(sourceOf)), palette: paletteOf(task.step).map((each) => each.slice(1)),
  };
}

/** @param {string} name @param {string} each */
const labelChoice = (name, each) => choice(name, brushColor() === each, () => choose(each), each);

function controls() {
  const names = mixes() ? materialNames() : Object.entries(LABELS).map(([name, each]) => [each, name]);
  const clearResult = button('Clear result', () => changeEdits((draft) => { draft.painting = []; }));
  return [
    ...mixes() ? materialRows(labelChoice) : [choices(names.map(([each, name]) => labelChoice(name, each)))],
    ...materialMenu(choose),
    brushSize(),
    menuOption('Ground', 'ground', names, groundOf(shownStep())),
    ...mixes() ? [numberOption('Border', 'transition', 8, 'automatic')] : [],
    row(...mixes() ? [] : [button('Clear sample', clearSample)], clearResult),
    ...sizeOptions(),
    tilingOption(),
  ];
}

/** @type {Mode} */
export const paint = {
  job: 'paint',
  title: 'Paint',
  get hint() {
    return mixes() ? 'Paint on the result. Drop another material there to add it. Each is grown anew, the ground too.'
      : 'Each colour is a part of the sample. Correct them there, and paint on the result.';
  },
  sample: GARDEN,
  get editsSample() {
    return !mixes();
  },
  overlay: 'Labels',
  enter() {
    [color, overlays] = [LABELS.Amber, {}];
  },
  controls,
  async make(task) {
    const { step, input, edits: { painting } } = task, tiling = tilingOf(task), mark = settingsOf(task);
    const meaning = await meaningOf(task), marks = painting.map(markOf);

    /** @param {number} count @param {Reply | undefined} before */
    async function requestFor(count, before) {
      const description = [sizeOf(step, input), tiling, step.ground, paletteOf(step), marks.slice(0, count)];
      const target = await drawnOnce('painting.png', description, () => targetOf(task, painting.slice(0, count)));
      return { job: 'paint', ...meaning, target, tiling, previous: before?.id, requiresPrevious: Boolean(before) };
    }

    // Strokes that were added to the picture as it is now are added one by one again, to be the same after a restart.
    let before;
    for (let count = painting.findLastIndex(({ over }) => over !== mark) + 1; count < painting.length; count++) {
      before = await task.runPart(await requestFor(count, before));
    }
    const reply = await task.run(await requestFor(painting.length, before));
    const warnings = reply.warnings?.map((line) => withMaterialNames(withLabelNames(line), task));
    return { reply: { ...reply, warnings }, tiling };
  },
  async preview(task) {
    settings = settingsOf(task);
    overlays.sample = mixes(task.step) ? undefined : await createImageBitmap((await labelsOf(task)).blob);
    overlays.result = scene.showsOverlay ? targetOf(task, task.edits.painting) : undefined;
  },
  draw(pane, context, picture) {
    veil(context, overlays[pane], picture, 0.35);
  },
  tool: (pane) => pane === 'sample' && mixes() ? null : 'brush',
  drop: { words: 'Add as a material', use: (material) => addMaterial(material, choose) },
  begin: (pane, point) => brush(pane, point, brushColor(), (stroke, input) => changeEdits((draft) => {
    if (pane === 'sample') draft.labels.push(pinned(stroke, input));
    else draft.painting.push({ ...stroke, over: settings });
  })),
};
