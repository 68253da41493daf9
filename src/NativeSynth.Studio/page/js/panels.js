// Builds the controls around the two panes.
import {
  button, byId, checkbox, choice, element, filePicker, flagOption, fold, heading, menu, menuOption, numberOption, row, slider, smallButton,
} from './controls.js';
import { exportControls } from './export.js';
import { nameOf } from './files.js';
import { takeMaps, takeMaterial } from './intake.js';
import { litControls } from './lit.js';
import { modeOf, MODES } from './modes.js';
import { ROLE_OPTIONS } from './roles.js';
import { page, scene } from './scene.js';
import { stepList } from './steps.js';
import { change, changeStep, doc } from './store.js';

const BUNDLED = ['bricks', 'gravel', 'grass', 'garden', 'leaves', 'discs', 'rings', 'cells', 'contours', 'stripes'];

/** Each map's name without the words that all of them start with, since the rest is what tells them apart. */
function shortNames() {
  const names = doc.maps.map(({ file }) => nameOf(file)), all = [nameOf(scene.sampleKey), ...names];
  const starts = [...all[0].matchAll(/[-_ ]/g)].map(({ index }) => all[0].slice(0, index + 1));
  const shared = starts.findLast((start) => all.every((name) => name.startsWith(start))) ?? '';
  return names.map((name) => name.slice(shared.length)).map((name) => name.length > 30 ? `…${name.slice(-29)}` : name);
}

function maps() {
  const names = shortNames();
  const rows = doc.maps.map(({ file, role }, index) => element('div', { className: 'map', title: nameOf(file) },
    menu(names[index], role, ROLE_OPTIONS, (value) => change((draft) => { draft.maps[index].role = value; })),
    smallButton('×', `Remove ${names[index]}`, () => change((draft) => draft.maps.splice(index, 1)))));
  return fold(rows.length > 0 ? `Maps (${rows.length})` : 'Maps', ...rows, filePicker('Add maps…', true, takeMaps));
}

function library() {
  const thumbnails = BUNDLED.map((name) => {
    const sample = `samples/${name}.png`;
    const made = button('', () => change((draft) => Object.assign(draft, { sample, maps: [] })), {
      id: `sample-${name}`, className: 'thumbnail', title: name, ariaPressed: String(sample === scene.sampleKey),
    });
    made.append(element('img', { src: sample, alt: name }));
    return made;
  });
  return [...thumbnails, filePicker('Open your own…', true, takeMaterial), element('p', {}, 'or drop a photo, or a set of maps')];
}

/** @param {Mode} mode */
function variation(mode) {
  return mode.isPlain ? [] : [
    row(numberOption('Seed', 'seed', 1), smallButton('↻', 'Next seed (R)', () => changeStep((draft) => draft.seed++))),
    fold('More options', ...mode.more?.() ?? [], numberOption('Patch size', 'patch', 4, 'automatic'),
      menuOption('Blend joins', 'blend', [['auto', 'Automatic'], ['on', 'Always'], ['off', 'Never']]),
      flagOption('Keep exact colours', 'exact'), flagOption('Keep to a repeating pattern', 'keepsPattern')),
  ];
}

/** @param {Partial<typeof scene>} changed */
function look(changed) {
  Object.assign(scene, changed);
  page.rebuild();
  page.refresh();
}

/** @param {Mode} mode @param {() => void} toggleRepeats */
function viewOptions(mode, toggleRepeats) {
  if (scene.view === 'lit') return [...litControls(), element('p', {}, 'Drag the light. Shift-drag turns.')];
  if (scene.view === 'endless') return [element('p', {}, 'It goes on without end. Drag to pan.')];
  const shown = [['image', 'Colour'], ...shortNames().map((name, index) => [`${index}`, name])];
  const compare = (/** @type {number | null} */ share) => { scene.before = share; page.redraw(); };
  return [
    ...shown.length > 1 ? [menu('Show', scene.shownMap, shown, (shownMap) => look({ shownMap }))] : [],
    checkbox('3 × 3', scene.repeats, toggleRepeats),
    ...mode.overlay ? [checkbox(mode.overlay, scene.showsOverlay, (showsOverlay) => look({ showsOverlay }))] : [],
    ...mode.isPlain ? [] : [
      checkbox('Seams', scene.showsSeams, (showsSeams) => look({ showsSeams })),
      checkbox('Seeds', scene.showsSeeds, (showsSeeds) => look({ showsSeeds })),
      checkbox('Before', scene.before !== null, (checked) => { compare(checked ? 0.5 : null); page.rebuild(); }),
      ...scene.before === null ? [] : [slider('Split', scene.before, [0, 1, 0.01], compare)],
    ],
  ];
}

/** @param {() => void} toggleRepeats */
export function buildPanels(toggleRepeats) {
  const focused = document.activeElement?.id, mode = modeOf();
  byId('modes').replaceChildren(...MODES.map((each, index) => button(each.title, () => changeStep((draft) => { draft.job = each.job; }), {
    title: `Key ${index + 1}`, ariaPressed: String(each === mode),
  })));
  byId('controls').replaceChildren(
    heading('Steps'), ...stepList(), heading(mode.title), element('p', {}, mode.hint), ...mode.controls(), ...variation(mode),
    maps(), fold('Export', ...exportControls()));
  byId('library').replaceChildren(...doc.current === 0 ? library() : []);
  byId('views').replaceChildren(.../** @type {const} */ ([['flat', 'Flat'], ['lit', 'Lit'], ['endless', 'Endless']])
    .map(([view, title]) => choice(title, scene.view === view, () => look({ view }))));
  byId('view-options').replaceChildren(...viewOptions(mode, toggleRepeats));
  byId('result-pane').dataset.view = scene.view;
  document.querySelector('main')?.classList.toggle('edits-sample', mode.editsSample ?? false);
  if (focused) document.getElementById(focused)?.focus();
}
