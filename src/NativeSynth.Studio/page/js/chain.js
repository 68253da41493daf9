// Runs the steps one after the other. Each result is the next one's sample, with its maps and its tiling.
import { editsOf } from './document.js';
import { asInput, firstInput } from './input.js';
import { modeOf } from './modes.js';
import { run } from './server.js';
import { structureFields } from './structure.js';
import { usableMask } from './usable.js';
import { inPageWords } from './wording.js';

/** @typedef {(fraction: number) => void} OnProgress */

/** The key of a chain's first picture. @param {Doc} doc */
export const sampleOf = (doc) => doc.sample ?? modeOf(doc.steps[0]).sample;

/** What the steps up to the one on show do to a tile set among them. @param {Doc} doc */
export function tileSetWarnings({ steps, current }) {
  const jobs = steps.slice(0, current + 1).map(({ job }) => job), number = jobs.lastIndexOf('tiles') + 1;
  if (number === 0 || number === jobs.length) return [];
  return [jobs.slice(number).every((job) => job === 'derive')
    ? `The tile set’s .tsx is only in the download of step ${number}. Put Derive before that step.`
    : `The tiles of step ${number} are one picture to this step, and may no longer join. Put it before that one.`];
}

/** @param {Pick<Task, 'step' | 'input' | 'edits' | 'signal'>} task */
async function sharedFields(task) {
  const { seed, patch, exact, blend, keepsPattern, keepsUnits } = task.step, mode = modeOf(task.step);
  const structure = { unitsOff: !keepsUnits, ...mode.structure && await structureFields(task) };
  return mode.isPlain ? mode.structure && structure : {
    seed, patch, exact, blend: blend === 'auto' ? null : blend, latticeOff: !keepsPattern, ...structure,
    sourceMask: await usableMask(task.input),
  };
}

/**
 * @param {Pick<Task, 'step' | 'input' | 'edits' | 'signal'>} given
 * @param {{ thumbnail?: number, onProgress?: OnProgress }} [how] With a side, only a thumbnail is kept.
 * @returns {Task}
 */
export function taskFor({ step, input, edits, signal }, { thumbnail, onProgress } = {}) {
  const given = { step, input, edits, signal };
  const runPart = async (/** @type {JobRequest} */ request) => run({
    ...await sharedFields(given), aside: thumbnail !== undefined, ...request, ...request.from ? {} : input.source,
  }, signal, onProgress);
  return { ...given, runPart, run: (request) => runPart({ ...request, thumbnail }) };
}

/**
 * Runs the steps before the one on show.
 * @param {Doc} doc @param {AbortSignal} signal @param {OnProgress} onProgress
 */
export async function currentTask(doc, signal, onProgress) {
  const sample = sampleOf(doc);
  let input = await firstInput({ sample, maps: doc.maps }, signal);
  for (let index = 0; ; index++) {
    const step = doc.steps[index], mode = modeOf(step);
    const task = taskFor({ step, input, edits: editsOf(step, sample, index === 0), signal }, { onProgress });
    if (index === doc.current) return task;
    input = asInput(await mode.make(task).catch((error) => {
      throw signal.aborted ? error : new Error(`Step ${index + 1}, ${mode.title}: ${inPageWords(error.message)}`);
    }));
  }
}
