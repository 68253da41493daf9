// Files by key: 'samples/NAME' for a bundled one, and 'RANDOM/NAME' for the user's, which the browser keeps for a reload.

/** @type {Map<string, Source>} */
const opened = new Map();

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function settled(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

const opening = indexedDB.open('nativesynth', 1);
opening.onupgradeneeded = () => opening.result.createObjectStore('files');
const database = settled(opening);
const table = async () => (await database).transaction('files', 'readwrite').objectStore('files');

/** @param {string} key */
export const nameOf = (key) => key.slice(key.indexOf('/') + 1);

/** @param {Source} source */
export async function keep(source) {
  const key = `${crypto.randomUUID()}/${source.name}`;
  opened.set(key, source);
  // A browser that refuses to store it can still work with it until a reload.
  await table().then((files) => settled(files.put(source.blob, key))).catch(() => {});
  return key;
}

/** @param {string} key @returns {Promise<Source>} */
export async function open(key) {
  if (!opened.has(key)) {
    const blob = key.startsWith('samples/') ? await (await fetch(key)).blob() : await settled((await table()).get(key));
    if (!blob) throw new Error(`${nameOf(key)}: the browser no longer holds this file; drop it again`);
    opened.set(key, { name: nameOf(key), blob });
  }
  return /** @type {Source} */ (opened.get(key));
}

/** @param {string[]} used */
export async function forgetAllBut(used) {
  const files = await table();
  for (const key of await settled(files.getAllKeys())) {
    if (!used.includes(String(key))) files.delete(key);
  }
}
