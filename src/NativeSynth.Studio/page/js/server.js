// The way to the program. Its address carries the token, so every path here is relative.

export const GONE = 410;

/** @type {WeakMap<Blob, Reply>} */
let uploaded = new WeakMap();

/** The answers so far, by their requests, so that a long chain is not asked for again at each change. @type {Map<string, Reply>} */
const answered = new Map();

export class Refusal extends Error {
  /** @param {string} message @param {number} status */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** @param {string} path @param {RequestInit} settings */
async function ask(path, settings) {
  const response = await fetch(path, settings).catch((error) => {
    throw settings.signal?.aborted ? error : new Error('The studio does not answer. Is `nativesynth studio` still running?');
  });
  if (response.ok) return response;
  const text = await response.text();
  throw new Refusal(text.startsWith('{') ? JSON.parse(text).error : text, response.status);
}

/**
 * The server drops old pictures to stay within its memory. The whole attempt then starts again, and sends them anew.
 * @template T
 * @param {() => Promise<T>} attempt
 */
export async function retrying(attempt) {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof Refusal && error.status === GONE)) throw error;
    uploaded = new WeakMap();
    answered.clear();
    return attempt();
  }
}

/** @param {string} path @param {RequestInit} [settings] @returns {Promise<Reply>} */
export const replyFrom = async (path, settings = {}) => (await ask(path, settings)).json();

/** @param {Source} source @param {AbortSignal} [signal] @returns {Promise<Reply>} */
export async function upload({ name, blob }, signal) {
  const reply = uploaded.get(blob) ?? await replyFrom(`pictures?name=${encodeURIComponent(name)}`, { method: 'POST', body: blob, signal });
  uploaded.set(blob, reply);
  return reply;
}

/** @param {unknown} value @param {AbortSignal} [signal] @returns {Promise<unknown>} */
async function withIds(value, signal) {
  if (typeof value !== 'object' || value === null) return value;
  if ('blob' in value) return (await upload(/** @type {Source} */ (value), signal)).id;
  const entries = await Promise.all(Object.entries(value).map(async ([key, part]) => [key, await withIds(part, signal)]));
  return Array.isArray(value) ? entries.map((entry) => entry[1]) : Object.fromEntries(entries);
}

/**
 * @param {JobRequest} request
 * @param {AbortSignal} [signal]
 * @param {(fraction: number) => void} [onProgress]
 * @returns {Promise<Reply>}
 */
export async function run(request, signal, onProgress) {
  const body = JSON.stringify(await withIds(request, signal));
  const reply = answered.get(body) ?? await lastReply(await ask('jobs', { method: 'POST', body, signal }), onProgress);
  signal?.throwIfAborted();
  answered.set(body, reply);
  return reply;
}

/** @param {Response} response @param {(fraction: number) => void} [onProgress] @returns {Promise<Reply>} */
async function lastReply(response, onProgress) {
  const reader = /** @type {ReadableStream} */ (response.body).pipeThrough(new TextDecoderStream()).getReader();
  for (let text = '', part; !(part = await reader.read()).done;) {
    const lines = (text + part.value).split('\n');
    text = lines.pop() ?? '';
    for (const reply of lines.map((line) => /** @type {Reply} */ (JSON.parse(line)))) {
      if (reply.error) throw new Error(reply.error);
      if (reply.progress === undefined) return reply;
      onProgress?.(reply.progress);
    }
  }
  throw new Error('The studio stopped in the middle of its answer.');
}

/** @param {string} path @param {AbortSignal} [signal] @param {ImageBitmapOptions} [options] */
export async function bitmap(path, signal, options) {
  const picture = await createImageBitmap(await (await ask(path, { signal })).blob(), options);
  signal?.throwIfAborted();
  return picture;
}

/** @param {Reply} reply @param {string} name @param {AbortSignal} [signal] */
export const viewOf = (reply, name, signal) => bitmap(`results/${reply.id}/${name}`, signal);

/** The program decodes the file, since browsers read neither TIFF nor TGA. @param {Source} source @param {AbortSignal} [signal] */
export const preview = (source, signal) => upload(source, signal).then(({ id }) => bitmap(`pictures/${id}`, signal));

/** @param {JobRequest} request @param {AbortSignal} [signal] */
export const pictureFor = async (request, signal) => viewOf(await run(request, signal), 'image', signal);
