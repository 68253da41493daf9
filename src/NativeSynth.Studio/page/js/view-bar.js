// The choice of view above the result, and that view's options under it.
import { checkbox, element, menu, slider, toggle } from './controls.js';
import { litControls } from './lit.js';
import { panes } from './panes.js';
import { wordsFor } from './roles.js';
import { look, page, scene } from './scene.js';

/** @type {Record<View, string>} */
const TITLES = { flat: 'Flat', lit: 'Lit', endless: 'Endless', floor: 'Floor' };

export function toggleRepeats() {
  scene.repeats = !scene.repeats;
  panes.result.fit();
  page.rebuild();
}

/** @param {Mode} mode @returns {View[]} */
export const viewsOffered = (mode) => ['flat', 'lit', ...mode.views ?? /** @type {View[]} */ (['endless'])];

/** @param {Mode} mode */
export const viewChoices = (mode) =>
  viewsOffered(mode).map((view) => toggle(TITLES[view], scene.view === view, () => look({ view })));

/** A map goes by its role, unless that does not tell it from the others. */
function mapMenu() {
  const maps = scene.made?.reply.material ?? [];
  const isTold = (/** @type {string} */ role) => role !== 'with' && maps.filter((map) => map.role === role).length < 2;
  const titles = ['Colour', ...maps.map(({ name, role }) => isTold(role) ? wordsFor(role) : name)];
  const options = titles.map((title, index) => [`${index}`, title]);
  return maps.length > 0 ? [menu('Show', `${scene.shownMap}`, options, (map) => look({ shownMap: Number(map) }))] : [];
}

function comparison() {
  const split = (/** @type {number} */ share) => {
    scene.before = share;
    page.redraw();
  };
  return [
    checkbox('Before', scene.before !== null, (checked) => look({ before: checked ? 0.5 : null })),
    ...scene.before === null ? [] : [slider('Split', scene.before, [0, 1, 0.01], split)],
  ];
}

/** @param {Mode} mode */
export function viewOptions(mode) {
  if (scene.view === 'lit') return [...litControls(), element('p', {}, 'Drag the light. Shift-drag turns.')];
  if (scene.view === 'endless') return [element('p', {}, 'It goes on without end. Drag to pan.')];
  if (scene.view === 'floor') return [element('p', {}, 'The tiles, as their own shader lays them. Drag to walk.')];
  return [
    ...mapMenu(),
    checkbox('3 × 3', scene.repeats, toggleRepeats),
    ...mode.overlay ? [checkbox(mode.overlay, scene.showsOverlay, (showsOverlay) => look({ showsOverlay }))] : [],
    ...mode.isPlain ? [] : [
      checkbox('Seams', scene.showsSeams, (showsSeams) => look({ showsSeams })),
      checkbox('Seeds', scene.showsSeeds, (showsSeeds) => look({ showsSeeds })),
      ...comparison(),
    ],
  ];
}
