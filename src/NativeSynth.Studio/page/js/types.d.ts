/** From 0 to 1 across a picture, so that strokes survive a change of size. */
type Point = [number, number];

/** The radius is a share of the picture's width. */
interface Stroke { points: Point[]; radius: number; color: string }

/** A mask starts from a file, from the sample's own regions ('auto'), or from nothing. */
interface Layer { base: string | null; steps: (Stroke | 'close')[] }

/** What was drawn on one sample. */
interface Edits { hole: Stroke[]; labels: Stroke[]; layers: Layer[] }

type MarkKind = 'stroke' | 'vortex' | 'source' | 'sink' | 'core' | 'delta';
interface Mark { kind: MarkKind; points: Point[] }

interface MaterialMap { file: string; role: string }

/** Everything that decides a result. Undo steps through it. A file is named by its key, as in files.js. */
interface Doc {
  version: number;
  /** Null until the user chooses one; each job then shows the sample that suits it. */
  sample: string | null;
  maps: MaterialMap[];
  directX: boolean;
  seed: number;
  patch: number | null;
  width: number;
  height: number;
  tiling: string;
  method: string;
  rotate: boolean;
  mirror: boolean;
  featureThreshold: number;
  axis: string;
  evenLighting: boolean;
  target: string;
  fidelity: number;
  symmetry: string;
  marks: Mark[];
  painting: Stroke[];
  shape: Stroke[];
  edits: Record<string, Edits>;
}

type KeyOf<Value> = { [Key in keyof Doc]: Doc[Key] extends Value ? Key : never }[keyof Doc];

/** A file that the server must hold. */
interface Source { name: string; blob: Blob }

/** The fields of the server's JobRequest, with a Source for each picture. */
type JobRequest = { job: string } & Record<string, unknown>;

interface Reply { progress?: number; error?: string; id: string; command?: string; fileName: string; warnings?: string[] }

type Pane = 'sample' | 'result';
type Picture = ImageBitmap | OffscreenCanvas;

interface Gesture { move(point: Point): void; end(): void }

interface Mode {
  title: string;
  hint: string;
  sample: string;
  editsSample?: boolean;
  /** Whether the result is shown three by three at first. */
  repeats?: boolean;
  /** The label of the switch for this job's own overlay. */
  overlay?: string;
  controls(): HTMLElement[];
  request(signal: AbortSignal): Promise<JobRequest>;
  /** Fetches what the overlays need, once the result is there. */
  decorate?(reply: Reply, signal: AbortSignal): Promise<void>;
  /** Draws over a pane, in the picture's own pixels. */
  draw?(pane: Pane, context: CanvasRenderingContext2D, picture: Picture): void;
  /** Whether a drag in the pane draws, and with a brush or a pen. */
  tool?(pane: Pane): 'brush' | 'pen' | null;
  begin?(pane: Pane, point: Point, picture: Picture): Gesture;
  /** Takes a picture that was dropped on the result. */
  drop?(file: string): void;
}
