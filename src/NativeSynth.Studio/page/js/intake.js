// Takes in the user's files, dropped, pasted or picked. The program tells a set of maps apart.
import { begin } from './activity.js';
import { freshDoc, isBundled } from './document.js';
import { keep, open } from './files.js';
import { fileName, pickPictures } from './listing.js';
import { report, tell } from './message.js';
import { unpacked } from './project-file.js';
import { roleFor } from './roles.js';
import { page, scene } from './scene.js';
import { Refusal, replyFrom, upload } from './server.js';
import { change, doc, startProject } from './store.js';

/** A lone JPEG, or a picture with a longer side than this, is a photograph and not yet a sample. */
const SAMPLE_SIDE = 512;

/** Only Prepare and Fill are given a photograph of more pixels. */
const LARGE_PHOTO = 5e6;

/** @typedef {import('./zip.js').Listing} Listing */
/** @typedef {{ source: Source, reply: Reply }} Admitted */

/** One handing-over of files. Only those that the program can read reach the document, so a bad one loses nothing. */
class Delivery {
  /** What the user should know of them. @type {string[]} */
  notes = [];

  /** @param {Listing} listing @param {AbortSignal} signal */
  constructor(listing, signal) {
    this.listing = listing;
    this.signal = signal;
  }

  /** Of several files, those that cannot be read are skipped. @returns {Promise<Admitted[]>} */
  async admit() {
    const { pictures, others } = pickPictures(this.listing), admitted = [];
    if (others.length > 0) this.notes.push(`Skipped, as no pictures: ${others.join(', ')}`);
    for (const path of pictures) {
      // A copy outlives any later change to the file on disk.
      const content = await /** @type {() => Promise<Blob>} */ (this.listing.get(path))();
      const source = { name: fileName(path), blob: new Blob([await content.arrayBuffer()]) };
      try {
        const reply = await upload(source, this.signal);
        admitted.push({ source, reply });
        this.notes.push(...reply.warnings ?? []);
      } catch (error) {
        if (pictures.length === 1 || !(error instanceof Refusal)) throw error;
        this.notes.push(`${error.message}; it was skipped`);
      }
    }
    if (admitted.length === 0) throw new Error(['There is no picture among these files.', ...this.notes].join('\n'));
    return admitted;
  }

  /** Keeps the files with their roles, the colour first. @param {Admitted[]} admitted @param {Source} [sample] */
  async sort(admitted, sample) {
    const request = { pictures: admitted.map(({ source }) => source), sample };
    const { maps = [], warnings = [] } = await replyFrom('materials', this.signal, request);
    this.notes.push(...warnings);
    const sourceOf = (/** @type {string} */ id) => admitted.filter(({ reply }) => reply.id === id)[0].source;
    return Promise.all(maps.slice(sample ? 1 : 0).map(async ({ picture, role }) =>
      ({ file: await keep(sourceOf(picture)), role: roleFor(role) })));
  }

  /** @param {Admitted[]} admitted @returns {Promise<Material>} */
  async material(admitted) {
    if (admitted.length === 1) return { sample: await keep(admitted[0].source), maps: [] };
    const [colour, ...maps] = await this.sort(admitted);
    return { sample: colour.file, maps, title: pickPictures(this.listing).title };
  }
}

/** @param {Promise<Listing>} listing @param {(delivery: Delivery) => Promise<void>} use */
function take(listing, use) {
  begin(async (signal) => {
    scene.isTaking = true;
    page.redraw();
    try {
      const delivery = new Delivery(await listing, signal);
      if (delivery.listing.size === 0) return;
      await use(delivery);
      tell('files', delivery.notes);
    } finally {
      scene.isTaking = false;
      page.redraw();
    }
  }, (error) => report('files', error));
}

/** A job that was chosen just before is meant for the new picture. Prepare of an own picture was nobody's choice. */
function chosenJob() {
  const [{ job }, ...later] = doc.steps, isOwn = doc.sample !== null && !isBundled(doc.sample);
  return later.length > 0 || (job === 'prepare' && isOwn) ? 'synth' : job;
}

/** @param {Admitted} picture */
function jobForLone({ source, reply: { width, height } }) {
  const job = chosenJob();
  const isPhoto = job === 'synth' ? /\.jpe?g$/i.test(source.name) || Math.max(width, height) > SAMPLE_SIDE
    : job !== 'fill' && width * height > LARGE_PHOTO;
  return isPhoto ? 'prepare' : job;
}

/** @param {string} sample */
export const openBundled = (sample) => startProject({ ...freshDoc(chosenJob()), sample });

/** Starts a project of a picture or a set, or opens the one in a download. @param {Promise<Listing>} listing */
export const takeProject = (listing) => take(listing, async (delivery) => {
  const saved = await unpacked(delivery.listing);
  if (saved) return startProject(saved.doc, saved.name);
  const admitted = await delivery.admit(), material = await delivery.material(admitted);
  startProject({ ...freshDoc(admitted.length === 1 ? jobForLone(admitted[0]) : chosenJob()), ...material });
});

/** Adds to the project's own material. @param {Promise<Listing>} listing */
export const takeMaps = (listing) => take(listing, async (delivery) => {
  const sample = scene.sampleKey, maps = await delivery.sort(await delivery.admit(), await open(sample));
  change((draft) => Object.assign(draft, { sample, maps: [...draft.maps, ...maps] }));
});

/** For a step's own use. @param {Promise<Listing>} listing @param {(material: Material) => void} use */
export const takeMaterial = (listing, use) => take(listing, async (delivery) => {
  use(await delivery.material(await delivery.admit()));
  // The list of maps shows only the project's own.
  delivery.notes = delivery.notes.map((line) => line.replace(/; if that is wrong, change it under Maps$/, ''));
});
