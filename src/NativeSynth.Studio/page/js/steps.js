// The list of steps, in which one goes back, adds one or takes one out.
import { button, element, row, smallButton } from './controls.js';
import { freshStep } from './document.js';
import { modeOf, MODES } from './modes.js';
import { scene } from './scene.js';
import { change, doc, goTo } from './store.js';

/** Puts a step after the one on show. @param {string} job */
function addStep(job) {
  change((draft) => {
    draft.sample = scene.sampleKey;
    draft.steps.splice(++draft.current, 0, freshStep(job));
  });
}

/** A spot is redone by filling it, which keeps all else, and the tiling. */
export const redoSpot = () => addStep('fill');

/** @param {number} index */
function removeStep(index) {
  change((draft) => {
    draft.steps.splice(index, 1);
    draft.current = Math.min(draft.current - Number(index < draft.current), draft.steps.length - 1);
  });
}

export function stepList() {
  /** @type {HTMLSelectElement} */
  const next = element('select', { id: 'next-step', ariaLabel: 'Next step', onchange: () => addStep(next.value) },
    new Option('Then…', ''), ...MODES.map(({ job, title }) => new Option(title, job)));
  return [
    ...doc.steps.map((each, index) => row(
      button(`${index + 1}. ${modeOf(each).title}`, () => goTo(index), { className: 'step', ariaPressed: String(index === doc.current) }),
      smallButton('×', `Remove step ${index + 1}`, () => removeStep(index), doc.steps.length === 1))),
    row(next, button('Redo a spot', redoSpot, { title: 'Brush over a part of this result to make it anew' })),
  ];
}
