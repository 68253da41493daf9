// What is on show and how it is looked at. None of it changes a result, so undo leaves it alone.
import { freshEdits } from './document.js';
import { changeStep, doc, step } from './store.js';

export const scene = {
  /** The key of the chain's first picture. */
  sampleKey: '',
  /** @type {ImageBitmap | null} */
  sample: null,
  /** @type {ImageBitmap | null} */
  result: null,
  /** @type {Picture | null} */
  seams: null,
  /** What the step on show works on. @type {Input | null} */
  input: null,
  /** What it made. Null while it is at work, and after a failure. @type {Made | null} */
  made: null,
  /** A stroke that the result does not show yet. @type {{ pane: Pane, stroke: Stroke } | null} */
  wet: null,
  /** Whether dropped files are on their way in. */
  isTaking: false,
  /** @type {'flat' | 'lit' | 'endless'} */
  view: 'flat',
  repeats: false,
  showsSeams: false,
  showsOverlay: false,
  showsSeeds: false,
  /** The share of the result's width over which the sample shows instead, or null. @type {number | null} */
  before: null,
  /** 'image', or the index of another map. */
  shownMap: 'image',
  /** In percent of the picture's width. */
  brush: 10,
};

/** The page sets these. In rising order of work: paint the panes, build the controls, fetch the result. */
export const page = { redraw() {}, rebuild() {}, refresh() {} };

/**
 * What a step has drawn on the present sample.
 * @param {Step} [from] @param {boolean} [isFirst]
 * @returns {Edits}
 */
export function edits(from = step(), isFirst = doc.current === 0) {
  from.edits[scene.sampleKey] ??= freshEdits(isFirst ? scene.sampleKey : '');
  return from.edits[scene.sampleKey];
}

/** @param {(draft: Edits) => void} edit */
export const changeEdits = (edit) => changeStep((draft) => edit(edits(draft)));

/** Twice the sample, unless that is very large. @param {Step} from @param {Size | null} input @returns {Size} */
export function sizeOf({ width, height }, input) {
  const automatic = (side = 0) => Math.max(512, side, Math.min(2 * side, 4096));
  return { width: width ?? automatic(input?.width), height: height ?? automatic(input?.height) };
}
