// The document, its undo history, and its copy in the browser, which a reload finds again.

const SLOT = 'nativesynth';
const VERSION = 1;
const MOST_STEPS = 200;

/** @returns {Doc} */
function fresh() {
  /** @type {Point[]} */
  const path = Array.from({ length: 41 }, (_, i) => [0.5 + 0.22 * Math.sin(i / 5.5), i / 40]);
  return {
    version: VERSION, sample: null, maps: [], directX: false, seed: 0, patch: null, width: 512, height: 512, tiling: '',
    method: 'feature', rotate: false, mirror: false, featureThreshold: 0.42, axis: 'xy', evenLighting: false,
    target: 'samples/transfer-target.png', fidelity: 0.5, symmetry: '2', shape: [], edits: {},
    marks: [{ kind: 'stroke', points: path.slice(4, 37).map(([x, y]) => [y, 0.25 + x / 2]) }],
    painting: [{ points: path, radius: 0.085, color: '#e0a030' }],
  };
}

/** @returns {Doc} */
function restore() {
  try {
    const saved = JSON.parse(localStorage.getItem(SLOT) ?? 'null');
    return saved?.version === VERSION ? { ...fresh(), ...saved } : fresh();
  } catch {
    return fresh();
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
