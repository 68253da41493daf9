// The program's messages in the page's own words. The program names options as its API does, in backticks,
// and masks by the names of files that only a download shows.

/** @type {Record<string, string>} */
const OPTIONS = {
  Size: 'size', TileSize: 'tile size', Patch: 'Patch size', Seed: 'seed', Corners: 'the corners', Axis: 'Tiling',
  EvenLighting: '“Even out the light”', Layers: 'the brush', Joints: 'the joints', Shape: 'a shape',
  SourceMasks: 'Prepare’s brush', SourceMask: 'Prepare’s brush', Symmetry: 'Grain', Blend: '“Blend joins”',
};

/** @type {[RegExp, string][]} */
const PHRASES = [
  [/; white marks the hole.*/, '; bring some of it back, or leave more of it to be used'],
  [/(set )?`Lattice` off/g, 'switching off “Keep to a repeating pattern”'],
  [/, or switching off/, ', or switch off'],
  [/`Units` off/g, '“Keep bricks and stones whole” off'],
  [/, or `Joints` if they are units/, ', or correct the joints'],
  [/^joints\.png: leaves no whole unit .*/, 'the joints close round no whole brick or stone yet; brush all round one'],
  [/give `Light` or `InvertHeight`/, 'tick “Inside out”'],
  [/^`Corners`: (.*); give top left.*/, 'the corners make no rectangle: $1'],
  [/^these files: /, ''],
  [/in white( on black| with `Layers`)/, 'with the brush'],
  [/\bsynth\b/g, 'Synthesize'],
  [/, or say which it is with `Roles`/, ', or open the colour alone and then add the maps'],
  [/has no normal, so it gets a neutral one/, 'has no normals, so it lies flat; derive its maps before it is mixed'],
  [/'derive' adds/, 'a Derive step adds'],
  [/`Light`, `InvertHeight` and `Joints` do/, 'the light, “Inside out” and the joints do'],
  [/\b(with|use) prepare\b/g, '$1 Prepare'],
  [/\bprepare it first\b/, 'start with a Prepare step'],
  [/, or several( samples)?$/, ''],
  [/\bhole\.png/g, 'the brushed area'],
  [/\bavoided\.png/g, 'the avoided area'],
  [/\busable\.png/g, 'the area that Prepare leaves to be used'],
  [/\blabels\.png/g, 'the sample’s colours'],
  [/\bpainting\.png/g, 'the painting'],
  [/\bshape\.png/g, 'the shape'],
  [/\bjoints\.png/g, 'the joints'],
  [/\blayer-(\d)\.png/g, 'layer $1'],
  [/(\d)x(\d)(?=\d*[\s),;]|\d*$)/g, '$1 × $2'],
];

/** @param {string} line */
export function inPageWords(line) {
  const phrased = PHRASES.reduce((text, [pattern, words]) => text.replace(pattern, words), line);
  const worded = phrased.replace(/`([A-Z]\w*)`/g, (_, option) =>
    OPTIONS[option] ?? option.replace(/\B[A-Z]/g, ' $&').toLowerCase());
  // A file's name keeps its letters.
  const startsWithFile = /^[^:;,]*\.\w+[: ]/.test(worded) && !/^(the|none of|each of) /.test(worded);
  return startsWithFile ? worded : worded.charAt(0).toUpperCase() + worded.slice(1);
}
