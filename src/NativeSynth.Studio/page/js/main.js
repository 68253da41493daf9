// Wires the page together: the store, the panes, the buttons and the keys.
import { sampleOf } from './chain.js';
import { byId } from './controls.js';
import { freshDoc } from './document.js';
import { acceptDrops } from './drops.js';
import { pane as endlessPane } from './endless.js';
import { copyCommands, saveAll, savePicture, saveSvg } from './export.js';
import { floor } from './floor.js';
import { acceptKeys } from './keys.js';
import { litMoves } from './lit.js';
import { closeMessage, moveOn } from './message.js';
import { keyOf, modeOf, MODES } from './modes.js';
import { buildPanels, buildPanelsSoon } from './panels.js';
import { panes } from './panes.js';
import { showProjects } from './project-list.js';
import { cancel, remake, reshow } from './runner.js';
import { page, scene } from './scene.js';
import { leave } from './server.js';
import { chooseJob } from './steps.js';
import { canRedo, canUndo, changeStep, doc, openStore, project, redo, startProject, undo } from './store.js';
import { structure } from './structure.js';
import { toggleRepeats, viewsOffered } from './view-bar.js';

const KEY_STEP = 40, KEY_ZOOM = 1.25, USUAL_BRUSH = 10;

/** Which project, and which step of which chain, the panes show. */
let shown = { project: '', place: '' };

const viewport = () => ({ flat: panes.result, lit: litMoves, endless: endlessPane, floor })[scene.view];
const focusedViewport = () => document.activeElement === panes.sample.canvas ? panes.sample : viewport();

function fit() {
  [panes.sample, panes.result, endlessPane, floor, litMoves].forEach((pane) => pane.fit());
}

/** The pictures and the tools of another step, or of another sample, must not stay to be brushed with. */
function enter() {
  const mode = modeOf(), brushes = mode.tool?.('result') || mode.tool?.('sample');
  Object.assign(scene, {
    sample: null, result: null, input: null, made: null, profile: null, wet: null, shownMap: 0, brush: USUAL_BRUSH,
    repeats: mode.repeats ?? false, showsOverlay: false,
    view: mode.view ?? (brushes ? 'flat' : scene.view),
  });
  mode.enter?.();
  structure.enter();
  byId('sample-name').textContent = byId('result-size').textContent = '';
  byId('save-svg').hidden = mode.job !== 'pattern';
  fit();
}

/** @param {boolean} isFromInput Whether a control that is still in use made the change. */
function update(isFromInput) {
  scene.sampleKey = sampleOf(doc);
  const jobs = doc.steps.slice(0, doc.current + 1).map(({ job }) => job);
  const place = JSON.stringify([project.id, scene.sampleKey, jobs]);
  if (place !== shown.place) enter();
  if (!viewsOffered(modeOf()).includes(scene.view)) scene.view = 'flat';
  moveOn(project.id !== shown.project);
  shown = { project: project.id, place };
  byId('undo').toggleAttribute('disabled', !canUndo());
  byId('redo').toggleAttribute('disabled', !canRedo());
  if (!isFromInput) page.rebuild();
  remake();
}

/** @param {number} factor */
function resizeBrush(factor) {
  const halves = (factor > 1 ? Math.ceil : Math.floor)(2 * scene.brush * factor);
  scene.brush = Math.min(50, Math.max(0.5, halves / 2));
  page.rebuild();
}

Object.assign(page, {
  redraw: () => Object.values(panes).forEach((pane) => pane.redraw()),
  rebuild() {
    buildPanels();
    page.redraw();
  },
  rebuildSoon: buildPanelsSoon,
  reshow,
});

const clicks = {
  'show-projects': showProjects,
  'new-project': () => startProject(freshDoc()),
  undo,
  redo,
  'save-all': saveAll,
  'save-picture': savePicture,
  'save-svg': saveSvg,
  copy: copyCommands,
  cancel,
  fit,
  actual: () => viewport().actualSize(),
  'close-notice': closeMessage,
  'close-projects': () => /** @type {HTMLDialogElement} */ (byId('projects')).close(),
};
Object.entries(clicks).forEach(([id, action]) => { byId(id).onclick = action; });

acceptKeys({
  ...Object.fromEntries(MODES.map((mode) => [keyOf(mode), () => chooseJob(mode.job)])),
  'ctrl+z': undo,
  'ctrl+shift+z': redo,
  'ctrl+y': redo,
  'ctrl+s': saveAll,
  escape: () => byId('result-pane').ariaBusy === 'true' ? cancel() : closeMessage(),
  r: () => modeOf().isPlain || changeStep((draft) => draft.seed++),
  t: toggleRepeats,
  f: fit,
  z: clicks.actual,
  '[': () => resizeBrush(0.8),
  ']': () => resizeBrush(1.25),
  arrowleft: () => focusedViewport().pan(KEY_STEP, 0),
  arrowright: () => focusedViewport().pan(-KEY_STEP, 0),
  arrowup: () => focusedViewport().pan(0, KEY_STEP),
  arrowdown: () => focusedViewport().pan(0, -KEY_STEP),
  '+': () => focusedViewport().zoomBy(KEY_ZOOM),
  '=': () => focusedViewport().zoomBy(KEY_ZOOM),
  '-': () => focusedViewport().zoomBy(1 / KEY_ZOOM),
});
acceptDrops();
addEventListener('pagehide', () => leave().catch(() => {}));

// The address may name the job for a first visit.
const hash = location.hash.replace('%20', ' ');
openStore(MODES.find(({ title }) => `#${title.toLowerCase()}` === hash)?.job ?? 'synth', update);
