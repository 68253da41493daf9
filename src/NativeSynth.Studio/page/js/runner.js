// Keeps the result in step with the document. A change makes it anew; a change of view only shows it anew.
import { begin, cancelAll, onProgress } from './activity.js';
import { currentTask, taskFor, tileSetWarnings } from './chain.js';
import { byId } from './controls.js';
import { showEndless } from './endless.js';
import { showCommand } from './export.js';
import { nameOf } from './files.js';
import { inspect } from './findings.js';
import { showFloor } from './floor.js';
import { asInput, viewsOf } from './input.js';
import { showLit } from './lit.js';
import { tinted } from './masks.js';
import { report, tell } from './message.js';
import { modeOf } from './modes.js';
import { page, scene } from './scene.js';
import { showSeeds } from './seeds.js';
import { bitmap, keepOnShow, Refusal, viewOf } from './server.js';
import { doc } from './store.js';
import { structure } from './structure.js';

/** Corners are placed on a smaller copy of a large photograph. */
const PHOTO_SIDE = 2048;

let making = new AbortController(), showing = new AbortController();
/** @type {{ task: Promise<Task>, made: Promise<Made> }} */
let work;
/** Where each pane's picture came from. */
const paths = { sample: '', result: '' };

/** @param {Pane} pane @param {string} path @param {AbortSignal} signal */
async function load(pane, path, signal) {
  if (paths[pane] !== path || !scene[pane]) scene[pane] = await bitmap(path, signal);
  paths[pane] = path;
}

/** @param {Input} input @param {AbortSignal} signal */
async function showSample(input, signal) {
  keepOnShow('input', input.paths.map((path) => path.split('/')[1]));
  await load('sample', input.paths[0] + (modeOf().isPlain ? `?side=${PHOTO_SIDE}` : ''), signal);
  if (scene.input?.id !== input.id) page.rebuildSoon();
  scene.input = input;
  const name = input.file ? nameOf(input.file) : `from step ${doc.current}`;
  byId('sample-name').textContent = `${name}, ${input.width} × ${input.height}`;
  page.redraw();
}

/** @param {Made} made @param {Input} input @param {AbortSignal} signal */
async function showResult(made, input, signal) {
  const { reply } = made, views = viewsOf(reply), { isPlain } = modeOf();
  keepOnShow('result', [reply.id]);
  if (scene.shownMap >= views.length) scene.shownMap = 0;
  await load('result', `results/${reply.id}/${views[scene.shownMap]}`, signal);
  if (JSON.stringify(scene.made?.reply.material) !== JSON.stringify(reply.material)) page.rebuildSoon();
  Object.assign(scene, { made, wet: null, seams: null, original: null });
  byId('result-size').textContent = `${reply.width} × ${reply.height}`;
  tell('result', [...reply.warnings ?? [], ...tileSetWarnings(doc)]);
  page.redraw();
  await showCommand(reply, signal);

  const original = input.paths[scene.shownMap];
  if (scene.before !== null && original && !isPlain) {
    scene.original = scene.shownMap === 0 ? scene.sample : await bitmap(original, signal);
  }
  if (scene.showsSeams && !isPlain) {
    scene.seams = tinted(await viewOf(reply, 'patches', signal), '#00e5ff', (red) => red ? 0 : 255);
  }
}

/** @param {boolean} hasFailed */
function offerDownloads(hasFailed) {
  for (const id of ['save-all', 'save-picture', 'copy']) byId(id).toggleAttribute('disabled', hasFailed);
  if (hasFailed) byId('command').textContent = '';
}

/** @param {AbortSignal} signal */
async function show(signal) {
  const mode = modeOf(), promised = work;
  const task = taskFor({ ...await promised.task, signal }, { onProgress });
  signal.throwIfAborted();
  await showSample(task.input, signal);
  await mode.preview?.(task);
  await structure.preview(task);
  page.redraw();

  const made = await promised.made;
  signal.throwIfAborted();
  await showResult(made, task.input, signal);
  await mode.decorate?.(made, task);
  if (scene.view === 'lit') await showLit(made, signal);
  if (scene.view === 'floor') await showFloor(made, signal);
  if (scene.view === 'endless') await showEndless(made, task);
  page.redraw();
  if (mode.job === 'prepare') await inspect(asInput(made), signal);
  else if (mode.job !== 'fill' && !mode.isPlain) await inspect(task.input, signal);
  page.redraw();
  await showSeeds(made, task);
}

/** The result may well be there, and only one way of looking at it have failed. @param {unknown} error */
function fail(error) {
  scene.wet = null;
  page.redraw();
  report('result', error, error instanceof Refusal ? undefined : { label: 'Try again', run: remake });
}

export function reshow() {
  if (making.signal.aborted) return remake();
  showing.abort();
  showing = begin(show, fail);
}

export function remake() {
  making.abort();
  const { signal } = making = new AbortController();
  const task = currentTask(doc, signal, onProgress);
  work = { task, made: task.then((own) => modeOf(own.step).make(own)) };
  offerDownloads(false);
  work.made.catch(() => making.signal === signal && offerDownloads(true));
  onProgress(0.02);
  reshow();
}

export function cancel() {
  if (!cancelAll()) return;
  making.abort();
  scene.wet = null;
  page.redraw();
  tell('result', ['Cancelled.'], { action: { label: 'Go on', run: remake } });
}
