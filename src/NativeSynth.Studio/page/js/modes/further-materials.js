// The whole materials that a painting or a tile set can mix, each under a colour. The step's input is blue.
import { pickFiles, popupMenu, removeButton, row } from '../controls.js';
import { BUNDLED } from '../document.js';
import { nameOf } from '../files.js';
import { takeMaterial } from '../intake.js';
import { listFiles } from '../listing.js';
import { scene } from '../scene.js';
import { change, changeStep, doc, step } from '../store.js';
import { LABELS } from './paint-labels.js';

/** @param {{ sample: string, title?: string }} material */
const titleOf = ({ sample, title }) =>
  title ?? nameOf(sample).replace(/([-_ ](base)?(colou?r|albedo|diff(use)?))?\.\w+$/i, '');

/** @param {Step} of */
export const paletteOf = (of) => [LABELS.Blue, ...of.materials.map(({ color }) => color)];

/** Pairs of a colour and its material's name. */
export const materialNames = () => [
  [LABELS.Blue, doc.current === 0 ? titleOf({ ...doc, sample: scene.sampleKey }) : `Step ${doc.current}`],
  ...step().materials.map((material) => [material.color, titleOf(material)]),
];

/** The name of each, for a file that lists them. @param {Task} task */
export const namesOf = ({ step: own, input }) =>
  [input.file ? titleOf({ sample: input.file }) : 'the sample', ...own.materials.map(titleOf)];

/** The program numbers the materials. @param {string} line @param {Task} task */
export const withMaterialNames = (line, task) =>
  line.replace(/\bmaterial-(\d)(_color\.\w+)?/g, (_, number) => namesOf(task)[number - 1]);

/** A tile set has two or three terrains. @param {Step} of */
export const mostMaterials = ({ job }) => job === 'tiles' ? 3 : Object.keys(LABELS).length;

const freeColor = () => paletteOf(step()).length < mostMaterials(step())
  && Object.values(LABELS).find((color) => !paletteOf(step()).includes(color));

/** @param {Material} material @param {(color: string) => void} [choose] Takes up the new one's colour. */
export function addMaterial(material, choose) {
  const color = freeColor();
  if (!color) throw new Error(`This step takes up to ${mostMaterials(step())} materials.`);
  choose?.(color);
  change((draft) => {
    draft.sample = scene.sampleKey;
    draft.steps[draft.current].materials.push({ ...material, color });
  });
}

/** @param {(name: string, color: string) => HTMLElement} label */
export const materialRows = (label) => materialNames().map(([color, name], index) => row(
  label(name, color),
  removeButton(name, () => changeStep((draft) => draft.materials.splice(index - 1, 1)), index === 0)));

/** @param {(color: string) => void} [choose] */
export function materialMenu(choose) {
  const add = (/** @type {Material} */ material) => addMaterial(material, choose);
  const own = () => pickFiles((files) => takeMaterial(listFiles(files), add));
  /** @type {[string, () => void][]} */
  const bundled = BUNDLED.slice(0, 3).map((name) => [name, () => add({ sample: `samples/${name}.png`, maps: [] })]);
  const adder = row(...popupMenu('Add a material…', [['Your own…', own], ...bundled]));
  adder.classList.add('adds-material');
  return freeColor() ? [adder] : [];
}
