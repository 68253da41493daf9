// What is on show and how it is looked at. None of it changes a result, so undo leaves it alone.
import { doc } from './store.js';

export const scene = {
  sampleKey: '',
  /** @type {ImageBitmap | null} */
  sample: null,
  /** @type {ImageBitmap | null} */
  result: null,
  /** @type {Picture | null} */
  seams: null,
  /** The request behind the result, and its answer. @type {{ request: JobRequest, reply: Reply } | null} */
  latest: null,
  /** A stroke that the result does not show yet. @type {{ pane: Pane, stroke: Stroke } | null} */
  wet: null,
  repeats: false,
  showsSeams: false,
  showsOverlay: false,
  /** 'image', or the index of a further map. */
  shownMap: 'image',
  /** In the picture's pixels. */
  brush: 40,
};

/** The page sets these. In rising order of work: paint the panes, build the controls, fetch the result. */
export const page = { redraw() {}, rebuild() {}, refresh() {} };

/**
 * What was drawn on the present sample. Pass a draft to change it.
 * @param {Doc} [from]
 * @returns {Edits}
 */
export function edits(from = doc) {
  const bases = scene.sampleKey === 'samples/leaves.png' ? ['samples/leaves-top.png', 'samples/leaves-bottom.png'] : ['auto'];
  from.edits[scene.sampleKey] ??= { hole: [], labels: [], layers: bases.map((base) => ({ base, steps: [] })) };
  return from.edits[scene.sampleKey];
}
