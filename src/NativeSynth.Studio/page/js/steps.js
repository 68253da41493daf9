// The list of steps, in which one goes back, adds one or takes one out.
import { button, once, popupMenu, removeButton, row } from './controls.js';
import { freshStep, isBundled } from './document.js';
import { modeOf, MODES } from './modes.js';
import { scene } from './scene.js';
import { change, changeStep, doc, goTo, step } from './store.js';

/** Puts a step after the one on show. @param {string} job */
function addStep(job) {
  change((draft) => {
    draft.sample = scene.sampleKey;
    draft.steps.splice(++draft.current, 0, freshStep(job));
  });
}

/**
 * Whoever has prepared a picture of their own wants the next job to work on that, and whoever has made something
 * of it wants the maps derived from that.
 * @param {string} job
 */
export function chooseJob(job) {
  if (job === step().job) return;
  const isAtEnd = !isBundled(scene.sampleKey) && doc.current === doc.steps.length - 1;
  const holdsWork = doc.current > 0 || JSON.stringify(step()) !== JSON.stringify(freshStep(step().job));
  const leadsOn = isAtEnd && (modeOf().isPlain || (job === 'derive' && holdsWork));
  if (leadsOn) addStep(job);
  else changeStep((draft) => { draft.job = job; });
}

/** @param {number} index */
function removeStep(index) {
  change((draft) => {
    draft.steps.splice(index, 1);
    draft.current = Math.min(draft.current - Number(index < draft.current), draft.steps.length - 1);
  });
}

export function stepList() {
  // A spot is redone by filling it, which keeps all else, and the tiling.
  const redoSpot = button('Redo a spot', once(() => addStep('fill')), {
    title: 'Brush over a part of this result to make it anew',
  });
  return [
    ...doc.steps.map((each, index) => row(
      button(`${index + 1}. ${modeOf(each).title}`, () => goTo(index), {
        className: 'step', ariaPressed: String(index === doc.current),
      }),
      removeButton(`step ${index + 1}`, () => removeStep(index), doc.steps.length === 1))),
    row(...popupMenu('Then…', MODES.map(({ job, title }) => [title, () => addStep(job)])), redoSpot),
  ];
}
