import { element } from '../controls.js';
import { sourceOf } from '../input.js';
import { menuOption, numberOption } from '../options.js';
import { page } from '../scene.js';
import { step } from '../store.js';
import { withoutAvoided } from '../usable.js';
import { addMaterial, materialMenu, materialRows, mostMaterials, namesOf } from './further-materials.js';

const SIDES = [32, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536];
const USUAL_SIDE = 256;

/** The sides at which the sample on show makes a tile set. @type {number[]} */
let fitting = [];

/** The step may hold more from when it was a painting. @param {Step} of */
const terrainsOf = (of) => of.materials.slice(0, mostMaterials(of) - 1);

/** Each terrain is a colour of the corners. @param {Step} of */
const colorsOf = (of) => of.materials.length > 0 ? terrainsOf(of).length + 1 : Number(of.tileColors);

/** @param {Task} task */
async function fittingSides({ step: own, runPart }) {
  const { sides = [] } = await runPart({ job: 'tile-sizes', sides: SIDES, colors: colorsOf(own), seed: 0 });
  return sides;
}

/** The chosen side if it fits, and else the next that does. @param {Step} of @param {number[]} sides */
const sideOf = ({ tileSize }, sides) => sides.find((side) => side >= (Number(tileSize) || USUAL_SIDE)) ?? sides.at(-1);

/** @type {Mode} */
export const tiles = {
  job: 'tiles',
  title: 'Tile set',
  get hint() {
    return step().materials.length > 0 ? 'Makes a tile for every way in which the terrains can meet.'
      : 'Makes tiles that join in any order, so that a large floor shows no repeat. Add a material for terrain tiles.';
  },
  sample: 'samples/gravel.png',
  view: 'floor',
  // Terrains have no shader, since a map says where each lies.
  get views() {
    return step().materials.length > 0 ? [] : /** @type {View[]} */ (['floor']);
  },
  structure: ['joints', 'lattice'],
  enter() {
    fitting = [];
  },
  controls: () => [
    ...step().materials.length > 0
      ? [...materialRows((name) => element('span', {}, name)), numberOption('Border', 'transition', 8, 'automatic')]
      : [menuOption('Tiles', 'tileColors', [['2', '16'], ['3', '81']])],
    menuOption('Tile size', 'tileSize', fitting.map((side) => [`${side}`, `${side} px`]), `${sideOf(step(), fitting)}`),
    ...materialMenu(),
  ],
  async make(task) {
    const tileSize = sideOf(task.step, await fittingSides(task));
    if (!tileSize) throw new Error('No tile size has room for what this sample shows. Make it smaller with Prepare.');
    const terrains = terrainsOf(task.step), mixing = terrains.length > 0 && {
      ...await withoutAvoided(task), transition: task.step.transition,
      materials: await Promise.all(terrains.map(sourceOf)), names: namesOf(task),
    };
    return { reply: await task.run({ job: 'tiles', colors: colorsOf(task.step), tileSize, ...mixing }), tiling: 'xy' };
  },
  drop: { words: 'Add as a terrain', use: (material) => addMaterial(material) },
  async preview(task) {
    fitting = await fittingSides(task);
    page.rebuildSoon();
  },
};
