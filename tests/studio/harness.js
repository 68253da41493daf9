// Starts the published studio, or the one that STUDIO_BINARY names, and a real Chromium; and reads pictures.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { PNG } from 'pngjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BINARY = process.env.STUDIO_BINARY ?? path.join(ROOT, 'artifacts/dist/bin/nativesynth');

export const sampleFile = (name) => fs.readFileSync(path.join(ROOT, 'samples', name));
export const decode = (bytes) => PNG.sync.read(Buffer.from(bytes));

export function encode(width, height, colorAt) {
  const png = new PNG({ width, height });
  for (let i = 0; i < width * height; i++) png.data.set([...colorAt(i % width, Math.floor(i / width)), 255], 4 * i);
  return PNG.sync.write(png);
}

/** The RGBA bytes in a box given as shares of the picture. */
function bytesIn({ width, height, data }, [left, top, right, bottom] = [0, 0, 1, 1]) {
  const rows = [], from = Math.floor(left * width), to = Math.ceil(right * width);
  for (let y = Math.floor(top * height); y < bottom * height; y++) {
    rows.push(data.subarray(4 * (y * width + from), 4 * (y * width + to)));
  }
  return Buffer.concat(rows);
}

export function colors(picture, box) {
  const bytes = bytesIn(picture, box), found = [];
  for (let at = 0; at < bytes.length; at += 4) found.push([bytes[at], bytes[at + 1], bytes[at + 2]]);
  return found;
}

export const share = (list, test) => list.filter(test).length / list.length;
export const same = (a, b, box) => bytesIn(a, box).equals(bytesIn(b, box));

export async function startServer({ environment = {}, port = 0, options = [] } = {}) {
  const settings = { stdio: ['ignore', 'pipe', 'inherit'], env: { ...process.env, ...environment } };
  const child = spawn(BINARY, ['studio', '--no-browser', '--port', port, ...options], settings);
  const [address] = await once(createInterface({ input: child.stdout }), 'line');
  async function stop() {
    child.kill('SIGINT');
    return (await once(child, 'exit'))[0];
  }
  return { address, pid: child.pid, stop };
}

/** A new folder with these files, given by their paths and bytes. */
export function folderOf(files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'nativesynth-studio-'));
  for (const [name, bytes] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), bytes);
  }
  return folder;
}

/** Checks that a download's commands write its results again from its inputs alone. */
export function checkCommands(files) {
  const isGiven = (name) => /^(inputs\/.*|project\/.*|(command|warnings).txt|project.json|.*\.(nsmap|svg))$/.test(name);
  const folder = folderOf(Object.fromEntries(Object.entries(files).filter(([name]) => isGiven(name))));
  try {
    const env = { PATH: `${path.dirname(BINARY)}:${process.env.PATH}`, DOTNET_ROOT: process.env.DOTNET_ROOT };
    execFileSync('sh', ['command.txt'], { cwd: folder, stdio: 'pipe', env });
    const outermost = new Set(Object.keys(files).map((name) => name.split('/')[0]));
    assert.deepEqual(fs.readdirSync(folder).filter((name) => name !== 'steps').sort(), [...outermost].sort());
    for (const name of Object.keys(files).filter((each) => !isGiven(each))) {
      assert.ok(fs.readFileSync(path.join(folder, name)).equals(files[name]), `the command gives another ${name}`);
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export function startBrowser(more = []) {
  const find = 'command -v chromium-headless-shell || command -v chromium';
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', find], { encoding: 'utf8' }).trim();
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', '--enable-unsafe-swiftshader', ...more] });
}
