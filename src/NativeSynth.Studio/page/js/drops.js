// Where files are dropped decides what they are for.
import { byId } from './controls.js';
import { takeMaps, takeMaterial, takeProject } from './intake.js';
import { listTransfer } from './listing.js';
import { modeOf } from './modes.js';

/** The part of the page that would take a drop, and the words for what it would do. @param {DragEvent} event */
function zoneOf({ target }) {
  const isWithin = (/** @type {string} */ id) => target instanceof Node && byId(id).contains(target);
  const { drop } = modeOf();
  const isOnAdder = target instanceof Element && target.closest('.adds-material') !== null;
  if (isWithin('controls') && !isOnAdder) return { id: 'controls', words: 'Add these maps', take: takeMaps };
  const isForStep = isOnAdder || isWithin('result-pane');
  if (!drop || !isForStep) return { id: 'panes', words: 'Open as a project', take: takeProject };
  /** @type {typeof takeMaps} */
  const take = (listing) => takeMaterial(listing, drop.use);
  return { id: 'result-pane', words: drop.words, take };
}

function unmark() {
  document.querySelector('[data-drop]')?.removeAttribute('data-drop');
}

export function acceptDrops() {
  document.ondragover = (event) => {
    event.preventDefault();
    const { id, words } = zoneOf(event);
    unmark();
    if (event.dataTransfer?.types.includes('Files')) byId(id).dataset.drop = words;
  };
  document.ondragleave = unmark;
  document.ondrop = (event) => {
    event.preventDefault();
    unmark();
    if (event.dataTransfer?.files.length) zoneOf(event).take(listTransfer(event.dataTransfer));
  };
  document.addEventListener('paste', ({ clipboardData }) => {
    if (clipboardData?.files.length) takeProject(listTransfer(clipboardData));
  });
}
