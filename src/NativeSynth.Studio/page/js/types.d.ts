/** From 0 to 1 across a picture, so that strokes survive a change of size. */
type Point = [number, number];

/** The radius is a share of the picture's width. */
interface Stroke {
  points: Point[];
  radius: number;
  color: string;
  /** In Fill, the seed that it had when the next stroke accepted it. */
  seed?: number;
  /** In Paint, the settings under which it was added to a finished picture. */
  over?: string;
}

/** A mask starts from a file, from the sample's own regions ('auto'), or from nothing. */
interface Layer { base: string | null; steps: (Stroke | 'close')[] }

/** What was drawn on one sample. The corners are null for the whole picture. */
interface Edits {
  hole: Stroke[];
  labels: Stroke[];
  layers: Layer[];
  painting: Stroke[];
  usable: Stroke[];
  corners: Point[] | null;
  /** In work from the first store, labels were corrections to the sample's regions, and not to its materials. */
  labelsFromRegions?: boolean;
}

type MarkKind = 'stroke' | 'vortex' | 'source' | 'sink' | 'core' | 'delta';
interface Mark { kind: MarkKind; points: Point[] }

interface MaterialMap { file: string; role: string }

/** One link of the chain. It keeps the settings of every job, so that trying another loses none. */
interface Step {
  job: string;
  seed: number;
  patch: number | null;
  /** Null is chosen from the sample. */
  width: number | null;
  height: number | null;
  /** Null tiles as the sample does. */
  tiling: string | null;
  method: string;
  rotate: boolean;
  mirror: boolean;
  exact: boolean;
  blend: string;
  keepsPattern: boolean;
  featureThreshold: number | null;
  axis: string;
  evenLighting: boolean;
  /** The widest that a prepared sample gets, or '' to keep the detail. */
  widest: string;
  target: string;
  fidelity: number;
  symmetry: string;
  marks: Mark[];
  shape: Stroke[];
  /** By the key of the chain's first picture. */
  edits: Record<string, Edits>;
}

interface ExportSettings { name: string; format: string; tileSet: string; tileSize: string }

/** Everything that decides a result. Undo steps through it. A file is named by its key, as in files.js. */
interface Doc {
  version: number;
  /** Null until the user chooses one; each job then shows the sample that suits it. */
  sample: string | null;
  maps: MaterialMap[];
  steps: Step[];
  /** The index of the step on show. */
  current: number;
  export: ExportSettings;
}

type KeyOf<Value> = { [Key in keyof Step]: Step[Key] extends Value ? Key : never }[keyof Step];

interface Size { width: number; height: number }

/** What a step works on: the user's files, or the result before it. */
interface Input extends Size {
  /** The fields of a request that name it. */
  source: Record<string, unknown>;
  /** Equal for equal pictures, also after a restart. */
  id: string;
  /** Where its picture can be fetched. */
  path: string;
  /** The key of its file, or '' if it is a result. */
  file: string;
  tiling: string;
  /** What may be used of it, or null for all. */
  usable: Source | null;
}

/** A step at work. */
interface Task {
  step: Step;
  input: Input;
  edits: Edits;
  signal: AbortSignal;
  /** Whether it is the one on show, whose overlays the panes want. */
  isShown: boolean;
  /** Runs a job on the input, with the options that all share. */
  run(request: JobRequest): Promise<Reply>;
}

/** What a step made, and how that may be used. */
interface Made { reply: Reply; tiling?: string | null; usable?: Source | null }

/** A file that the server must hold. */
interface Source { name: string; blob: Blob }

/** The fields of the server's JobRequest, with a Source for each picture. */
type JobRequest = { job: string } & Record<string, unknown>;

interface Reply extends Size {
  progress?: number;
  error?: string;
  id: string;
  command?: string;
  fileName: string;
  warnings?: string[];
  repainted?: boolean;
  profile?: string;
  maps?: { picture: string; role: string }[];
}

/** The keys of `inspect --json` that the page shows. */
interface Profile { lattice: [Point, Point] | null; courses: Point | null; elements: number | null; drawn: number; lines: number; warnings: string[] }

type Pane = 'sample' | 'result';
type Picture = ImageBitmap | OffscreenCanvas;

interface Gesture { move(point: Point): void; end(): void }

interface Mode {
  job: string;
  title: string;
  hint: string;
  sample: string;
  editsSample?: boolean;
  /** Whether the result is shown three by three at first. */
  repeats?: boolean;
  /** The label of the switch for this job's own overlay. */
  overlay?: string;
  /** Set if seeds and patches mean nothing to it. */
  isPlain?: boolean;
  controls(): HTMLElement[];
  /** The controls that are rarely needed. */
  more?(): HTMLElement[];
  make(task: Task): Promise<Made>;
  /** Fetches what the overlays need, once the result is there. */
  decorate?(made: Made, task: Task): Promise<void>;
  /** Draws over a pane, in the picture's own pixels. */
  draw?(pane: Pane, context: CanvasRenderingContext2D, picture: Picture): void;
  /** Whether a drag in the pane draws, and with a brush or a pen. */
  tool?(pane: Pane): 'brush' | 'pen' | null;
  begin?(pane: Pane, point: Point, picture: Picture): Gesture | undefined;
  /** Takes a picture that was dropped on the result. */
  drop?(file: string): void;
}
