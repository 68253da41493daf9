// Wires the page together: steps, panes, buttons and keys.
import { byId } from './controls.js';
import { pane as endlessPane } from './endless.js';
import { saveAll, savePicture } from './export.js';
import { forgetAllBut } from './files.js';
import { acceptDrops } from './intake.js';
import { fitLit } from './lit.js';
import { report } from './message.js';
import { modeOf, MODES } from './modes.js';
import { buildPanels } from './panels.js';
import { panes } from './panes.js';
import { cancel, refresh, withResult } from './runner.js';
import { page, scene } from './scene.js';
import { canRedo, canUndo, changeStep, doc, onChange, redo, step, undo } from './store.js';

/** Which step of which chain the panes show. */
let shown = '';

function fit() {
  [panes.sample, panes.result, endlessPane].forEach((pane) => pane.fit());
  fitLit();
}

function toggleRepeats() {
  scene.repeats = !scene.repeats;
  panes.result.fit();
  page.rebuild();
}

/** The pictures of another step, or of another sample, must not stay to be brushed on. */
function enter() {
  const mode = modeOf(), brushes = mode.tool?.('result') || mode.tool?.('sample');
  history.replaceState(null, '', `#${mode.title.toLowerCase()}`);
  Object.assign(scene, { sample: null, result: null, input: null, wet: null, repeats: mode.repeats ?? false, showsOverlay: false });
  if (brushes) scene.view = 'flat';
  byId('sample-name').textContent = byId('result-size').textContent = '';
  fit();
}

/** @param {boolean} rebuilds */
function update(rebuilds) {
  scene.sampleKey = doc.sample ?? modeOf(doc.steps[0]).sample;
  const place = JSON.stringify([scene.sampleKey, doc.steps.slice(0, doc.current + 1).map(({ job }) => job)]);
  if (place !== shown) enter();
  shown = place;
  if (!(Number(scene.shownMap) < doc.maps.length)) scene.shownMap = 'image';
  byId('undo').toggleAttribute('disabled', !canUndo());
  byId('redo').toggleAttribute('disabled', !canRedo());
  if (rebuilds) page.rebuild();
  page.refresh();
}

/** @param {number} factor */
function resizeBrush(factor) {
  scene.brush = Math.min(50, Math.max(0.5, (factor > 1 ? Math.ceil : Math.floor)(2 * scene.brush * factor) / 2));
  page.rebuild();
}

/** @type {Record<string, () => void>} */
const KEYS = {
  ...Object.fromEntries(MODES.map(({ job }, index) => [index + 1, () => changeStep((draft) => { draft.job = job; })])),
  'ctrl+z': undo, 'ctrl+shift+z': redo, 'ctrl+y': redo, 'ctrl+s': () => withResult(saveAll), escape: cancel,
  r: () => changeStep((draft) => draft.seed++), t: toggleRepeats, f: fit,
  z: () => (scene.view === 'endless' ? endlessPane : panes.result).actualSize(),
  '[': () => resizeBrush(0.8), ']': () => resizeBrush(1.25),
};

document.onkeydown = (event) => {
  const control = event.ctrlKey || event.metaKey;
  const action = KEYS[(control ? `ctrl+${event.shiftKey ? 'shift+' : ''}` : '') + event.key.toLowerCase()];
  const types = event.target instanceof Element && event.target.matches('input[type=number], input[type=text], select');
  if (!action || event.altKey || (types && !control)) return;
  event.preventDefault();
  action();
};

Object.assign(page, {
  redraw: () => Object.values(panes).forEach((pane) => pane.redraw()),
  rebuild() {
    buildPanels(toggleRepeats);
    page.redraw();
  },
  refresh: () => refresh(),
});
onChange((fromInput, saved) => {
  update(!fromInput);
  window.onbeforeunload = saved ? null : (event) => event.preventDefault();
});

byId('undo').onclick = undo;
byId('redo').onclick = redo;
byId('save-all').onclick = KEYS['ctrl+s'];
byId('save-picture').onclick = () => withResult(savePicture);
byId('cancel').onclick = cancel;
byId('fit').onclick = fit;
byId('actual').onclick = KEYS.z;
byId('copy').onclick = () => navigator.clipboard.writeText(byId('command').textContent ?? '').catch(report);
acceptDrops(modeOf);

// An address may name the job, which is how the first store kept it.
if (doc.steps.length === 1) step().job = MODES.find(({ title }) => `#${title.toLowerCase()}` === location.hash)?.job ?? step().job;
update(true);
forgetAllBut([doc.sample ?? '', ...doc.steps.map(({ target }) => target), ...doc.maps.map(({ file }) => file)]).catch(() => {});
