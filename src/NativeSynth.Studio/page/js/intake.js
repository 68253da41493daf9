// Takes in the user's files, dropped, pasted or picked, and sorts a set of maps by their names.
import { byId } from './controls.js';
import { keep } from './files.js';
import { report } from './runner.js';
import { upload } from './server.js';
import { change } from './store.js';

const COLOR = /(^|[^a-z])(albedo|base.?colou?r|colou?r|col|diff(use)?)([^a-z]|$)/i;
const NORMAL = /normal|(^|[^a-z])(nor|nrm|norm)([^a-z]|$)|_n\./i;
const DATA = /height|disp|rough|metal|gloss|spec|bump|occlusion|(^|[^a-z])(ao|arm|orm)([^a-z]|$)/i;
const DIRECT_X = /dx([^a-z]|$)|directx/i;

/**
 * Only files that the program can read reach the document, so a bad one loses nothing.
 * @param {File[]} files @param {(keys: string[]) => void} use
 */
export async function admit(files, use) {
  try {
    // A copy outlives any later change to the file on disk.
    const sources = await Promise.all(files.map(async (file) => ({ name: file.name, blob: new Blob([await file.arrayBuffer()]) })));
    await Promise.all(sources.map((source) => upload(source)));
    if (sources.length > 0) use(await Promise.all(sources.map(keep)));
  } catch (error) {
    report(error);
  }
}

/** @param {Doc} draft @param {File[]} files @param {string[]} keys */
function addMaps(draft, files, keys) {
  draft.maps.push(...keys.map((file, i) => ({ file, role: NORMAL.test(files[i].name) ? 'normal' : 'with' })));
  draft.directX ||= files.some(({ name }) => NORMAL.test(name) && DIRECT_X.test(name));
}

/** @param {File[]} files */
export const takeMaps = (files) => admit(files, (keys) => change((draft) => addMaps(draft, files, keys)));

/** The colour map becomes the sample, and the others go along. @param {File[]} files */
export function takeMaterial(files) {
  const rank = (/** @type {File} */ { name }) => 4 * Number(NORMAL.test(name)) + 2 * Number(DATA.test(name)) - Number(COLOR.test(name));
  const sorted = files.toSorted((a, b) => rank(a) - rank(b));
  return admit(sorted, ([sample, ...others]) => change((draft) => {
    Object.assign(draft, { sample, maps: [], directX: false });
    addMaps(draft, sorted.slice(1), others);
  }));
}

/** @param {() => Mode} mode */
export function acceptDrops(mode) {
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.classList.add('dropping');
  };
  document.ondragleave = () => document.body.classList.remove('dropping');
  document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.remove('dropping');
    const files = [...event.dataTransfer?.files ?? []], { drop } = mode();
    if (drop && files.length === 1 && byId('result-pane').contains(/** @type {Node} */ (event.target))) admit(files, ([key]) => drop(key));
    else takeMaterial(files);
  };
  document.addEventListener('paste', (event) => takeMaterial([...event.clipboardData?.files ?? []]));
}
