// Takes a result away: one picture, or all of it under one name and format.
import { begin, onProgress } from './activity.js';
import { currentTask } from './chain.js';
import { acceptTyping, byId, menu, typedField } from './controls.js';
import { report, tell } from './message.js';
import { modeOf } from './modes.js';
import { packed } from './project-file.js';
import { titleOf } from './projects.js';
import { scene } from './scene.js';
import { fetchFile, replyFrom } from './server.js';
import { change, closeStep, doc, project } from './store.js';
import { unzip } from './zip.js';

const FORMATS = [
  ['', 'Without loss'], ['png', 'PNG'], ['tif', 'TIFF'], ['exr', 'EXR'], ['tga', 'TGA, 8 bits'],
  ['jpg', 'JPEG, for the colour'],
];

const ENGINES = [['', 'Any program'], ['gltf', 'glTF'], ['godot', 'Godot'], ['unity', 'Unity'], ['unreal', 'Unreal']];

/** The browser needs a file's address only until its download has begun. */
const ADDRESS_MILLISECONDS = 60_000;

/** @param {Reply} reply @param {string} what @param {ExportSettings} settings @param {number} [map] */
function pathOf(reply, what, { name, format, engine }, map = 0) {
  const query = { name, ...engine ? { engine } : format && { format }, ...map > 0 && { map: `${map - 1}` } };
  return `results/${reply.id}/${what}?${new URLSearchParams(query)}`;
}

/** @param {Blob} blob @param {string} name */
function save(blob, name) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_MILLISECONDS);
}

/** @param {Reply} reply @param {AbortSignal} signal */
export async function showCommand(reply, signal) {
  byId('command').textContent = (await replyFrom(pathOf(reply, 'command', doc.export), signal)).command ?? '';
}

/**
 * Acts on the result of the document as it is now, whatever is changed or looked at meanwhile.
 * @param {(reply: Reply, asked: Doc, signal: AbortSignal) => Promise<void>} action
 */
function withResult(action) {
  acceptTyping();
  const asked = doc;
  begin(async (signal) => {
    const task = await currentTask(asked, signal, onProgress);
    await action((await modeOf(task.step).make(task)).reply, asked, signal);
  }, (error) => report('export', error));
}

/** Saves the map that is on show. Every view but the flat one shows the colour. */
export function savePicture() {
  const map = scene.view === 'flat' ? scene.shownMap : 0;
  withResult(async (reply, asked, signal) => {
    const { fileName } = await replyFrom(pathOf(reply, 'command', asked.export, map), signal);
    const { blob, warnings } = await fetchFile(pathOf(reply, 'file', asked.export, map), signal);
    save(blob, fileName);
    tell('export', warnings.map((line) => `${fileName}: ${line}`));
  });
}

export const saveSvg = () => withResult(async (reply, asked, signal) => {
  save((await fetchFile(pathOf(reply, 'svg', asked.export), signal)).blob, `${asked.export.name}.svg`);
});

export function saveAll() {
  const title = titleOf(project);
  withResult(async (reply, asked, signal) => {
    const name = `${asked.export.name}.zip`;
    const { blob } = await fetchFile(pathOf(reply, 'zip', asked.export), signal, await packed(title, asked));
    save(blob, name);
    const warnings = await (await unzip(blob, name)).get('warnings.txt')?.();
    const isEarlier = asked.current < asked.steps.length - 1;
    const leftOut = `This is the result of step ${asked.current + 1}. Click the last step to download that.`;
    tell('export', [...isEarlier ? [leftOut] : [], ...(await warnings?.text())?.trim().split('\n') ?? []]);
  });
}

export const copyCommands = () => withResult(async (reply, asked, signal) => {
  const { command = '' } = await replyFrom(pathOf(reply, 'command', asked.export), signal);
  await navigator.clipboard.writeText(command);
});

/** @param {string} typed */
function setName(typed) {
  const name = typed.replace(/[/\\:*?"<>|\p{Cc}]/gu, '_').replace(/^[-.\s]+/, '').trim() || 'result';
  change((draft) => { draft.export.name = name; }, 'typed');
  closeStep();
  return name;
}

export function exportControls() {
  /** @param {keyof ExportSettings} key @returns {(value: string) => void} */
  const set = (key) => (value) => change((draft) => { draft.export[key] = value; });
  return [
    typedField('Name', doc.export.name, { maxLength: 40 }, setName),
    menu('For', doc.export.engine, ENGINES, set('engine')),
    ...doc.export.engine ? [] : [menu('Format', doc.export.format, FORMATS, set('format'))],
  ];
}
