/** From 0 to 1 across a picture, so that strokes survive a change of size. */
type Point = [number, number];

/** The projection from a picture's points to those of the photograph that it was cut from: 3 by 3, row by row. */
type Frame = number[];

interface Size { width: number; height: number }

/** A picture to draw on. One without a frame is the photograph itself. */
interface Surface extends Size { frame?: Frame }

/** The radius is a share of the picture's width. */
interface Stroke {
  points: Point[];
  radius: number;
  color: string;
  /** Of the picture that it was drawn on, so that it stays on its spot when that is cut out anew. */
  frame?: Frame;
  /** That picture's height over its width. */
  aspect?: number;
  /** In Fill, the seed that it had when the next stroke accepted it. */
  seed?: number;
  /** In Paint, the settings under which it was added to a finished picture. */
  over?: string;
}

/** A mask starts from a bundled file, from the found layer of that index, from all of those ('auto'), or blank. */
interface Layer { base: string | number | null; steps: (Stroke | 'close')[] }

/** What was drawn on one sample. Null leaves a thing as it is found. */
interface Edits {
  hole: Stroke[];
  labels: Stroke[];
  layers: Layer[] | null;
  painting: Stroke[];
  usable: Stroke[];
  joints: Stroke[];
  /** A point of the lattice, and the two next to it. */
  lattice: Pick<Stroke, 'points' | 'frame'> | null;
  corners: Point[] | null;
  /** In work from the first store, labels were corrections to the sample's regions, and not to its materials. */
  labelsFromRegions?: boolean;
}

type MarkKind = 'stroke' | 'vortex' | 'source' | 'sink' | 'core' | 'delta';
interface Mark { kind: MarkKind; points: Point[] }

/** A file is named by its key, as in files.js. */
interface MaterialMap { file: string; role: string }

/** One that came as a folder goes by that folder's name. */
interface Material { sample: string; maps: MaterialMap[]; title?: string }

/** One link of the chain. It keeps the settings of every job, so that trying another loses none. */
interface Step {
  job: string;
  seed: number;
  patch: number | null;
  /** Null is chosen from the sample. */
  width: number | null;
  height: number | null;
  /** Null is the job's usual. */
  tiling: string | null;
  /** What Synthesize keeps of the sample: its rows or columns along 'x' or 'y', all of it in the 'middle', or nothing. */
  keeps?: string;
  method: string;
  rotate: boolean;
  mirror: boolean;
  exact: boolean;
  blend: string;
  keepsPattern: boolean;
  keepsUnits: boolean;
  vary: number | null;
  featureThreshold: number | null;
  axis: string;
  evenLighting: boolean;
  /** The widest that a prepared sample gets, or '' to keep the detail. */
  widest: string;
  /** Its width to its height, such as '3:2', or '' for what the perspective tells. */
  proportions: string;
  target: string;
  fidelity: number;
  symmetry: string;
  /** Null until the user draws. */
  marks: Mark[] | null;
  shape: Stroke[];
  /** The label on which a painting starts. */
  ground: string;
  /** What a painting draws from beside the step's own input. */
  materials: (Material & { color: string })[];
  transition: number | null;
  /** In Derive: 'auto', 'none', or 'angle' for the one that is given. */
  light: string;
  lightAngle: number;
  depth: number | null;
  roughness: number | null;
  invertHeight: boolean;
  tileColors: string;
  /** '' is chosen from the sample. */
  tileSize: string;
  /** By the key of the chain's first picture. */
  edits: Record<string, Edits>;
}

interface ExportSettings { name: string; format: string; engine: string }

/** Everything that decides a result. Undo steps through it. */
interface Doc {
  version: number;
  /** Null until the user chooses one; each job then shows the sample that suits it. */
  sample: string | null;
  maps: MaterialMap[];
  title?: string;
  steps: Step[];
  /** The index of the step on show. */
  current: number;
  export: ExportSettings;
}

interface Project {
  id: string;
  /** Null goes by the sample's name. */
  name: string | null;
  /** New with each stored change, and null before the first. */
  revision: string | null;
  changed: number;
  /** The keys of all files that it has ever used, since undo may want one back. */
  files: string[];
  doc: Doc;
}

type KeyOf<Value> = { [Key in keyof Step]-?: Step[Key] extends Value ? Key : never }[keyof Step];

/** A further map of a picture. */
interface NamedMap { name: string; role: string }

/** The strokes of a Prepare step, which leave parts out; or of a Fill step, whose holes are fit for use again. */
interface Usable { strokes: Stroke[]; areHoles: boolean }

/** What a step works on: the user's files, or the result before it. */
interface Input extends Surface {
  /** The fields of a request that name it. */
  source: Record<string, unknown>;
  /** Equal for equal pictures, also after a restart. */
  id: string;
  /** Where its colour and then each further map can be fetched. */
  paths: string[];
  /** The key of its file, or '' if it is a result. */
  file: string;
  tiling: string;
  usable: Usable[];
}

/** A step at work. */
interface Task {
  step: Step;
  input: Input;
  edits: Edits;
  signal: AbortSignal;
  /** Runs the job that gives the step's result, on the input and with the options that all share. */
  run(request: JobRequest): Promise<Reply>;
  /** The same for a job whose result the next job of this step goes on from. */
  runPart(request: JobRequest): Promise<Reply>;
}

/** What a step made. A step that leaves things in their places hands on the frame, and what may be used. */
interface Made { reply: Reply; tiling?: string | null; frame?: Frame; usable?: Usable[] }

/** A file that the server must hold. */
interface Source { name: string; blob: Blob }

/** The fields of the server's JobRequest, with a Source for each picture. */
type JobRequest = { job: string } & Record<string, unknown>;

interface Reply extends Size {
  progress?: number;
  cause?: string;
  missing?: string[];
  id: string;
  command?: string;
  fileName: string;
  warnings?: string[];
  report?: string[];
  profile?: string;
  maps?: { picture: string; role: string }[];
  material?: NamedMap[];
  count?: number;
  sides?: number[];
}

/** The keys of `inspect --json` that the page shows. */
interface Profile {
  lattice: [Point, Point] | null;
  courses: Point | null;
  units: number | null;
  elements: number | null;
  drawn: number;
  lines: number;
  warnings: string[];
}

type Pane = 'sample' | 'result';
type Picture = ImageBitmap | OffscreenCanvas;
type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;
type Facet = 'joints' | 'lattice';
type View = 'flat' | 'lit' | 'endless' | 'floor';

interface Gesture { move(point: Point): void; end(): void }

interface Mode {
  job: string;
  title: string;
  hint: string;
  sample: string;
  editsSample?: boolean;
  /** The view in which it opens, if it has one of its own. */
  view?: View;
  /** Its views beside the flat and the lit one, if not the endless one. */
  views?: View[];
  /** Whether the result is shown three by three at first. */
  repeats?: boolean;
  /** The label of the switch for this job's own overlay. */
  overlay?: string;
  /** Set if seeds and patches mean nothing to it. */
  isPlain?: boolean;
  /** What it heeds of the sample's structure, which can then be corrected. */
  structure?: Facet[];
  /** Takes up its first tool, and forgets the overlays of another step. */
  enter?(): void;
  controls(): HTMLElement[];
  /** The controls that are rarely needed. */
  more?(): HTMLElement[];
  /** Reads nothing but the task, since it also runs for steps that are not on show. */
  make(task: Task): Promise<Made>;
  /** Fetches the overlays that need no result, while that is made. */
  preview?(task: Task): Promise<void>;
  /** Fetches the other overlays. */
  decorate?(made: Made, task: Task): Promise<void>;
  /** Draws over a pane, in the picture's own pixels. */
  draw?(pane: Pane, context: CanvasRenderingContext2D, picture: Picture): void;
  /** Whether a drag in the pane draws, and with a brush or a pen. */
  tool?(pane: Pane): 'brush' | 'pen' | null;
  begin?(pane: Pane, point: Point, picture: Picture): Gesture | undefined;
  /** What it does with files that are dropped on the result. */
  drop?: { words: string; use(material: Material): void };
}
