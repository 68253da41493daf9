// The ways to grow a sample that keep a part of it, terrain tiles, and a map with data in its alpha.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { colors, decode, encode, sampleFile, share } from './harness.js';
import { useStudio } from './user.js';

const studio = useStudio();

const isBrick = ([red, green]) => red > 1.3 * green;

test('a trim keeps its rows, and an uncropped picture all its pixels', async () => {
  const user = await studio.open('synthesize'), gravel = decode(sampleFile('gravel.png'));
  const banded = encode(128, 96, (x, y) => [gravel.data[4 * (256 * y + x)], y < 32 ? 0 : 200, 90]);
  await user.drop({ 'band.png': banded }, 'band.png, 128');
  await user.set('Grow as', 'x');
  await user.shoot('trim');
  const trim = decode((await user.download())['result.png']);
  assert.deepEqual([trim.width, trim.height], [512, 96]);
  assert.ok(colors(trim).every(([, green], at) => green < 100 === at < 32 * 512));

  assert.equal(await user.button('Endless').count(), 0);

  await user.set('Grow as', 'middle');
  await user.set('Width', 256);
  await user.set('Height', 64);
  assert.match(await user.message(), /at least 128 × 96/);
  await user.set('Height', 96);
  assert.match(await user.message(), /tiles only on an axis/);
  await user.set('Tiling', '');
  await user.set('Height', 128);
  await user.shoot('uncrop');
  const wider = decode((await user.download())['result.png']);
  assert.deepEqual(colors(wider, [0.25, 0.125, 0.75, 0.875]), colors(decode(banded)));

  await user.press('Derive');
  assert.deepEqual(await user.steps(), ['1. Synthesize', '2. Derive']);
});

test('a second material makes a tile set one of terrains', async () => {
  const user = await studio.open('tile%20set');
  await user.set('Tile size', '128');
  await user.drop({ 'red wall.png': sampleFile('bricks.png') }, 'red wall', '.adds-material');
  await user.shoot('terrain');
  assert.equal(await user.button('Floor').count(), 0);
  const files = await user.download(), bricks = share(colors(decode(files['result.png'])), isBrick);
  assert.ok(bricks > 0.25 && bricks < 0.55, `${bricks}`);
  assert.match(Buffer.from(files['result.tsx']).toString(), /result\.png[^]*name="gravel-1"[^]*name="redwall-2"/);

  await user.press('Redo a spot');
  assert.match(await user.message(), /tiles of step 1 .* may no longer join/);
  await user.press('1. Tile set');
  await user.zip();
  assert.match(await user.message(), /result of step 1\. Click the last/);
});

test('what lies under a smoothness of zero is not taken for transparent', async () => {
  const mask = decode(encode(256, 256, (x) => [x % 32 < 16 ? 250 : 10, 128, 0]));
  for (let at = 0; at < mask.data.length; at += 4) mask.data[at + 3] = mask.data[at] > 128 ? 0 : 255;
  const user = await studio.open('flow');
  await user.drop({ 'rock_color.png': sampleFile('gravel.png'), 'rock_MaskMap.png': PNG.sync.write(mask) }, 'Maps (1)');
  await user.set('Width', 192);
  await user.set('Height', 192);
  await user.drag('result', [[0.2, 0.2], [0.8, 0.7]]);
  const files = await user.download(), { data } = decode(files['result_MaskMap.png']);
  assert.match(await user.text('#command'), /--data-alpha/);

  // The red falls as the alpha rises, also between two pixels.
  const missAt = (_, at) => Math.abs(data[4 * at] + data[4 * at + 3] * 240 / 255 - 250);
  const misses = Array.from({ length: data.length / 4 }, missAt);
  assert.ok(share(misses, (miss) => miss > 40) < 0.001, `${share(misses, (miss) => miss > 40)}`);
});
