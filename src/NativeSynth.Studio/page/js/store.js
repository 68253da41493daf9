// The document, its undo history, and its copy in the browser, which a reload finds again.
import { freshDoc, migrated } from './document.js';

const SLOT = 'nativesynth';
const MOST_STEPS = 200;

/** @returns {Doc} */
function restore() {
  try {
    return migrated(JSON.parse(localStorage.getItem(SLOT) ?? 'null'));
  } catch {
    return freshDoc();
  }
}

export let doc = restore();

/** @type {Doc[]} */
const past = [];
/** @type {Doc[]} */
const future = [];
/** @type {string | undefined} */
let openStep;
/** @type {(fromInput: boolean, saved: boolean) => void} */
let listener = () => {};

/** @param {typeof listener} callback */
export function onChange(callback) {
  listener = callback;
}

/**
 * @param {(draft: Doc) => void} edit
 * @param {string} [input] The control that made the change. Changes from one slider join into one step of undo.
 */
export function change(edit, input) {
  const draft = structuredClone(doc);
  edit(draft);
  if (!input || input !== openStep) past.push(doc);
  past.splice(0, past.length - MOST_STEPS);
  future.length = 0;
  show(draft, input);
}

/** The step on show. */
export const step = () => doc.steps[doc.current];

/** @param {(draft: Step) => void} edit @param {string} [input] */
export const changeStep = (edit, input) => change((draft) => edit(draft.steps[draft.current]), input);

/** Shows another step, which is nothing to undo. @param {number} current */
export const goTo = (current) => show({ ...doc, current });

export function closeStep() {
  openStep = undefined;
}

export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

/** @param {Doc[]} from @param {Doc[]} to */
function travel(from, to) {
  const next = from.pop();
  if (!next) return;
  to.push(doc);
  show(next);
}

/** @param {Doc} next @param {string} [input] */
function show(next, input) {
  doc = next;
  openStep = input;
  let saved = true;
  try {
    localStorage.setItem(SLOT, JSON.stringify(doc));
  } catch {
    saved = false;
  }
  listener(input !== undefined, saved);
}
