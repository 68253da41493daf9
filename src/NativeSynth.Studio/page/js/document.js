// What a new document holds, and how one that an earlier release stored becomes one of today.

export const VERSION = 2;
export const GARDEN = 'samples/garden.png';

/** @type {Point[]} */
const PATH = Array.from({ length: 41 }, (_, i) => [0.5 + 0.22 * Math.sin(i / 5.5), i / 40]);

/** @param {string} job @returns {Step} */
export const freshStep = (job) => ({
  job, seed: 0, patch: null, width: null, height: null, tiling: null, method: 'feature', rotate: false, mirror: false, exact: false,
  blend: 'auto', keepsPattern: true, featureThreshold: null, axis: 'xy', evenLighting: false, widest: '1024',
  target: 'samples/transfer-target.png', fidelity: 0.5, symmetry: '2', shape: [], edits: {},
  marks: [{ kind: 'stroke', points: PATH.slice(4, 37).map(([x, y]) => [y, 0.25 + x / 2]) }],
});

/** Two bundled samples come with a start. @param {string} file @returns {Edits} */
export function freshEdits(file) {
  const bases = file === 'samples/leaves.png' ? ['samples/leaves-top.png', 'samples/leaves-bottom.png'] : ['auto'];
  return {
    hole: [], labels: [], usable: [], corners: null, layers: bases.map((base) => ({ base, steps: [] })),
    painting: file === GARDEN ? [{ points: PATH, radius: 0.085, color: '#e0a030' }] : [],
  };
}

/** @returns {Doc} */
export const freshDoc = () => ({
  version: VERSION, sample: null, maps: [], steps: [freshStep('synth')], current: 0,
  export: { name: 'result', format: '', tileSet: '', tileSize: '256' },
});

/**
 * Version 1 was one step. It had one painting for all samples, one convention for all normal maps, and labels on top of the
 * sample's light and dark regions.
 * @param {any} first @returns {Doc}
 */
function fromFirst({ sample, maps, directX, painting, edits, ...settings }) {
  /** @type {Step} */
  const step = { ...freshStep('synth'), ...settings, version: undefined };
  for (const file of new Set([...Object.keys(edits), sample ?? GARDEN])) {
    step.edits[file] = { ...freshEdits(file), ...edits[file], painting, labelsFromRegions: true };
  }
  const withConvention = (/** @type {MaterialMap} */ map) => map.role === 'normal' && directX ? { ...map, role: 'normal-dx' } : map;
  return { ...freshDoc(), sample, maps: maps.map(withConvention), steps: [step] };
}

/** @param {any} saved @returns {Doc} */
export const migrated = (saved) => saved?.version === VERSION ? saved : saved?.version === 1 ? fromFirst(saved) : freshDoc();
