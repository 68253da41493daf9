// Builds the controls around the two panes.
import { button, byId, checkbox, element, filePicker, flagOption, heading, menu, numberOption, row, smallButton } from './controls.js';
import { nameOf } from './files.js';
import { takeMaps, takeMaterial } from './intake.js';
import { page, scene } from './scene.js';
import { change, doc } from './store.js';

const BUNDLED = ['bricks', 'gravel', 'grass', 'garden', 'leaves', 'discs', 'rings', 'cells', 'contours', 'stripes'];
const ROLES = [['with', 'Carried'], ['normal', 'Normal'], ['height-map', 'Height'], ['id-map', 'IDs'], ['guide', 'Guide']];

function material() {
  const maps = doc.maps.map(({ file, role }, index) => row(
    menu(nameOf(file), role, ROLES, (value) => change((draft) => { draft.maps[index].role = value; })),
    smallButton('×', `Remove ${nameOf(file)}`, () => change((draft) => draft.maps.splice(index, 1)))));
  const shown = [['image', 'The sample’s result'], ...doc.maps.map(({ file }, index) => [`${index}`, nameOf(file)])];
  return [
    heading('Further maps'),
    ...maps,
    ...doc.maps.some(({ role }) => role === 'normal') ? [flagOption('Green points down (DirectX)', 'directX')] : [],
    ...maps.length > 0 ? [menu('Show', scene.shownMap, shown, (value) => { scene.shownMap = value; page.refresh(); })] : [],
    filePicker('Add maps…', true, takeMaps),
  ];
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
  return [...thumbnails, filePicker('Open your own…', true, takeMaterial), element('p', {}, 'or drop or paste a picture or its maps')];
}

/** @param {Mode} mode @param {() => void} toggleRepeats */
export function buildPanels(mode, toggleRepeats) {
  const focused = document.activeElement?.id;
  byId('controls').replaceChildren(
    element('p', {}, mode.hint), ...mode.controls(),
    heading('Variation'),
    row(numberOption('Seed', 'seed', 0), smallButton('↻', 'Next seed (R)', () => change((draft) => draft.seed++))),
    numberOption('Patch size', 'patch', 0, 4), ...material());
  byId('library').replaceChildren(...library());
  byId('views').replaceChildren(
    ...mode.overlay ? [checkbox(mode.overlay, scene.showsOverlay, (shown) => { scene.showsOverlay = shown; page.refresh(); })] : [],
    checkbox('Seams', scene.showsSeams, (shown) => { scene.showsSeams = shown; page.refresh(); }),
    checkbox('3 × 3', scene.repeats, toggleRepeats));
  if (focused) document.getElementById(focused)?.focus();
}
