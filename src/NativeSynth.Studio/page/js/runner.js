// Keeps the result in step with the document. A new run cancels the one before.
import { byId } from './controls.js';
import { nameOf, open } from './files.js';
import { tinted } from './masks.js';
import { page, scene } from './scene.js';
import { preview, run, viewOf } from './server.js';
import { doc } from './store.js';

let running = new AbortController();
let finished = Promise.resolve();
let previewed = '';

/** @param {unknown} problem An error, or the lines of a warning. */
export function report(problem) {
  byId('message').textContent = problem instanceof Error ? problem.message : String(problem);
  byId('message').classList.toggle('error', problem instanceof Error);
}

/** @param {Mode} mode @param {AbortSignal} signal */
async function produce(mode, signal) {
  const key = scene.sampleKey, sample = await open(key);
  if (previewed !== key) {
    scene.sample = await preview(sample, signal);
    previewed = key;
    byId('sample-name').textContent = `${nameOf(key)}, ${scene.sample.width} × ${scene.sample.height}`;
    page.redraw();
  }
  const maps = await Promise.all(doc.maps.map(async ({ file, role }) => ({ picture: await open(file), role })));
  const request = { sample, maps, directX: doc.directX, seed: doc.seed, patch: doc.patch, ...await mode.request(signal) };
  page.redraw();
  const reply = await run(request, signal, (fraction) => byId('progress').setAttribute('value', `${fraction}`));
  scene.result = await viewOf(reply, Number(scene.shownMap) < maps.length ? scene.shownMap : 'image', signal);
  Object.assign(scene, { latest: { request, reply }, wet: null, seams: null });
  byId('result-size').textContent = `${scene.result.width} × ${scene.result.height}`;
  byId('command').textContent = reply.command ?? '';
  report(reply.warnings?.join('\n') ?? '');
  page.redraw();
  if (scene.showsSeams) scene.seams = tinted(await viewOf(reply, 'patches', signal), '#00e5ff', (red) => red ? 0 : 255);
  await mode.decorate?.(reply, signal);
}

/** @param {Mode} mode */
export function refresh(mode) {
  running.abort();
  const { signal } = running = new AbortController();
  byId('result-pane').ariaBusy = 'true';
  byId('progress').setAttribute('value', '0.02');
  finished = produce(mode, signal).catch((error) => {
    if (signal.aborted) return;
    scene.wet = null;
    report(error);
  }).finally(() => {
    if (signal.aborted) return;
    byId('result-pane').ariaBusy = 'false';
    page.redraw();
  });
}

/** Downloads what is on show, once any work in hand is done. @param {'file' | 'zip'} what */
export async function download(what) {
  while (byId('result-pane').ariaBusy === 'true') await finished;
  if (!scene.latest) return;
  // The server may have dropped the result since; asking again is free if it has not.
  const reply = await run(scene.latest.request);
  const name = what === 'zip' ? `nativesynth-${scene.latest.request.job}.zip` : reply.fileName;
  Object.assign(document.createElement('a'), { href: `results/${reply.id}/${what}`, download: name }).click();
}
