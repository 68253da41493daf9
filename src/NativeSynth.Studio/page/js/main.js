// Wires the page together: jobs, panes, buttons and keys.
import { button, byId } from './controls.js';
import { forgetAllBut } from './files.js';
import { acceptDrops } from './intake.js';
import { drawStroke, veil } from './masks.js';
import { fill } from './modes/fill.js';
import { flow } from './modes/flow.js';
import { paint } from './modes/paint.js';
import { pattern } from './modes/pattern.js';
import { synth } from './modes/synth.js';
import { tile } from './modes/tile.js';
import { transfer } from './modes/transfer.js';
import { buildPanels } from './panels.js';
import { download, refresh, report } from './runner.js';
import { page, scene } from './scene.js';
import { canRedo, canUndo, change, doc, onChange, redo, undo } from './store.js';
import { Viewport } from './viewport.js';

const MODES = [synth, tile, fill, transfer, paint, flow, pattern];
let mode = synth;

/** @param {Pane} pane */
const viewport = (pane) => new Viewport(/** @type {HTMLCanvasElement} */ (byId(pane)), {
  picture: () => scene[pane],
  repeats: () => pane === 'result' && scene.repeats,
  tool: () => mode.tool?.(pane) ?? null,
  begin: (point, picture) => mode.begin?.(pane, point, picture),
  draw(context, picture) {
    if (pane === 'result') veil(context, scene.seams, picture, 1);
    mode.draw?.(pane, context, picture);
    context.globalAlpha = 0.6;
    if (scene.wet?.pane === pane) drawStroke(context, scene.wet.stroke, picture);
  },
});
const panes = { sample: viewport('sample'), result: viewport('result') };

function toggleRepeats() {
  scene.repeats = !scene.repeats;
  panes.result.fit();
  page.rebuild();
}

/** @param {boolean} rebuilds */
function update(rebuilds) {
  const key = doc.sample ?? mode.sample;
  if (key !== scene.sampleKey) panes.sample.fit();
  scene.sampleKey = key;
  byId('undo').toggleAttribute('disabled', !canUndo());
  byId('redo').toggleAttribute('disabled', !canRedo());
  if (rebuilds) page.rebuild();
  page.refresh();
}

/** @param {Mode} next */
function enter(next) {
  mode = next;
  history.replaceState(null, '', `#${mode.title.toLowerCase()}`);
  Object.assign(scene, { result: null, latest: null, wet: null, repeats: mode.repeats ?? false, showsOverlay: false });
  byId('command').textContent = byId('result-size').textContent = '';
  [...byId('modes').children].forEach((tab, index) => { tab.ariaPressed = String(MODES[index] === mode); });
  document.querySelector('main')?.classList.toggle('edits-sample', mode.editsSample ?? false);
  panes.result.fit();
  update(true);
}

/** @param {number} factor */
function resizeBrush(factor) {
  scene.brush = Math.min(200, Math.max(2, (factor > 1 ? Math.ceil : Math.floor)(scene.brush * factor)));
  page.rebuild();
}

const saveAll = () => download('zip').catch(report);

/** @type {Record<string, () => void>} */
const KEYS = {
  ...Object.fromEntries(MODES.map((each, index) => [index + 1, () => enter(each)])),
  'ctrl+z': undo, 'ctrl+shift+z': redo, 'ctrl+y': redo, 'ctrl+s': saveAll,
  r: () => change((draft) => draft.seed++), t: toggleRepeats, f: () => panes.result.fit(), z: () => panes.result.actualSize(),
  '[': () => resizeBrush(0.8), ']': () => resizeBrush(1.25),
};

document.onkeydown = (event) => {
  const control = event.ctrlKey || event.metaKey;
  const action = KEYS[(control ? `ctrl+${event.shiftKey ? 'shift+' : ''}` : '') + event.key.toLowerCase()];
  const types = event.target instanceof Element && event.target.matches('input[type=number], select');
  if (!action || event.altKey || (types && !control)) return;
  event.preventDefault();
  action();
};

Object.assign(page, {
  redraw: () => Object.values(panes).forEach((pane) => pane.redraw()),
  rebuild() {
    buildPanels(mode, toggleRepeats);
    page.redraw();
  },
  refresh: () => refresh(mode),
});
onChange((fromInput, saved) => {
  update(!fromInput);
  window.onbeforeunload = saved ? null : (event) => event.preventDefault();
});

byId('modes').append(...MODES.map((each, index) => button(each.title, () => enter(each), { title: `Key ${index + 1}` })));
byId('undo').onclick = undo;
byId('redo').onclick = redo;
byId('save-all').onclick = saveAll;
byId('save-picture').onclick = () => download('file').catch(report);
byId('fit').onclick = KEYS.f;
byId('actual').onclick = KEYS.z;
byId('copy').onclick = () => navigator.clipboard.writeText(byId('command').textContent ?? '').catch(report);
acceptDrops(() => mode);
enter(MODES.find(({ title }) => `#${title.toLowerCase()}` === location.hash) ?? synth);
forgetAllBut([doc.sample ?? '', doc.target, ...doc.maps.map(({ file }) => file)]).catch(() => {});
