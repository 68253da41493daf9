// What the user has accepted, or stored, stays as it is.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { after, afterEach, before, test } from 'node:test';
import { colors, decode, encode, same, sampleFile, share, startBrowser, startServer, User } from './harness.js';

let server, browser, user;
before(async () => { [server, browser] = await Promise.all([startServer(), startBrowser()]); });
afterEach(() => user.close());
after(() => Promise.all([browser.close(), server.stop()]));

const open = async (job, prepare) => { user = await User.open(browser, server.address, job, prepare); };
const isWhite = ([red]) => red > 127;

test('a painting is the same after a restart on the same port', async () => {
  await open('paint');
  await user.drag('result', [[0.08, 0.2], [0.22, 0.2]]);
  await user.press('Next seed (R)');
  await user.drag('result', [[0.8, 0.8], [0.9, 0.6]]);
  await user.drag('result', [[0.1, 0.7]]);
  const painted = decode((await user.download())['result.png']);
  await server.stop();
  server = await startServer({}, new URL(server.address).port);
  await user.page.goto(user.address = server.address);
  await user.settle();
  assert.ok(same(await user.picture(), painted));
});

test('a second Fill stroke, and a new seed for it, leave the first as it was', async () => {
  await open('fill');
  await user.drag('result', [[0.3, 0.3], [0.4, 0.3]]);
  const first = await user.picture();
  await user.drag('result', [[0.4, 0.4], [0.4, 0.5]]);
  await user.press('Next seed (R)');
  const second = decode((await user.download())['result.png']);
  assert.ok(same(first, second, [0, 0, 1, 0.34]) && !same(first, second));
  await user.press('Bring back');
  await user.set('Brush size', 40);
  await user.drag('result', [[0.35, 0.3], [0.4, 0.5]]);
  assert.ok(same(await user.picture(), decode(sampleFile('garden.png'))));
});

test('after a drop the old picture takes no stroke, and a brush scales with the new one', async () => {
  await open('fill');
  let release;
  const held = new Promise((resolve) => { release = resolve; });
  await user.page.route('**/pictures/*', (route) => held.then(() => route.continue()));
  const dropped = user.drop({ 'wide.png': encode(1200, 400, (x, y) => [x * y % 251, x % 256, y % 256]) }, 'wide.png, 1200');
  await user.page.waitForRequest('**/pictures/*');
  await user.drag('result', [[0.5, 0.5]], async () => { await user.page.mouse.up(); release(); });
  await dropped;
  const hole = async () => share(colors(decode((await user.download())['inputs/hole.png'])), isWhite);
  assert.equal(await hole(), 0);
  await user.drag('result', [[0.5, 0.5]]);
  assert.ok(Math.abs(await hole() - Math.PI * 60 ** 2 / 1200 / 400) < 0.001);
});

test('an error withholds the downloads, Fit resets both panes, and a large sample gets a larger size', async () => {
  await open();
  const fitted = await user.shown('sample');
  await user.drag('sample', [[0.5, 0.5], [0.9, 0.9]]);
  await user.press('Fit');
  assert.ok(same(await user.shown('sample'), fitted, [0.05, 0.05, 0.95, 0.95]));

  await user.set('Patch size', 999);
  for (const name of ['Download all', 'Picture only']) assert.ok(await user.page.getByRole('button', { name }).isDisabled());
  await user.press('Undo');
  await user.drop({ 'large.png': encode(1024, 300, (x, y) => [x * y % 251, x % 256, y % 256]) }, 'large.png, 1024');
  assert.equal(await user.page.locator('#result-size').textContent(), '2048 × 600');
});

test('work that the first release stored opens whole', async () => {
  const stored = fs.readFileSync(new URL('released/store-1.json', import.meta.url), 'utf8'), { sample, maps, ...work } = JSON.parse(stored);
  const files = [[sample, [...sampleFile('gravel.png')]], [maps[0].file, [...encode(256, 256, () => [200, 128, 232])]]];
  await open('fill', async (page) => {
    await page.goto(`${server.address}style.css`);
    await page.evaluate(([text, entries]) => new Promise((resolve) => {
      localStorage.setItem('nativesynth', text);
      const opening = indexedDB.open('nativesynth', 1);
      opening.onupgradeneeded = () => {
        const table = opening.result.createObjectStore('files');
        entries.forEach(([key, bytes]) => table.put(new Blob([new Uint8Array(bytes)]), key));
      };
      opening.onsuccess = resolve;
    }), [stored, files]);
  });
  const covers = async (name, { points: [[x, y]] }, isMarked = isWhite) => {
    const picture = decode((await user.download())[`inputs/${name}`]);
    assert.ok(colors(picture, [x, y, x + 0.01, y + 0.01]).every(isMarked) && share(colors(picture), isMarked) < 0.9, name);
  };
  await covers('hole.png', work.edits[sample].hole[0]);
  await user.press('Paint');
  await covers('painting.png', work.painting.at(-1), ([red, green]) => red === 0xf0 && green === 0x38);
  await covers('labels.png', work.edits[sample].labels[0], ([red, green]) => red === 0xf0 && green === 0x38);
  await user.press('Flow');
  assert.equal(JSON.parse(Buffer.from((await user.download())['inputs/field.json'])).vortices.length, 1);
  await user.press('Synthesize');
  await user.page.reload();
  await user.settle();
  assert.match(await user.page.locator('#command').textContent(), /--size 200x160 --method quilt --mirror --seed 7 --tile x --normal-dx/);
});
