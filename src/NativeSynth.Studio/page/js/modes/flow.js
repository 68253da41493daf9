import { button, choice, choices, menuOption, sizeAndTiling, sizeOptions, tilingOption } from '../controls.js';
import { page, scene } from '../scene.js';
import { pictureFor } from '../server.js';
import { change, doc } from '../store.js';
import { design, drawMark, LOOKS, touches } from './flow-marks.js';

const TOOLS = /** @type {const} */ (['stroke', 'erase', 'vortex', 'source', 'sink', 'core', 'delta']);
const LIVE_SIDE = 256, SHORTEST_STEP = 0.006;

/** @type {typeof TOOLS[number]} */
let tool = 'stroke';
/** The marks during a drag. @type {Mark[] | null} */
let dragged = null;
/** @type {Picture | undefined} */
let field;
let showsLiveField = false, asking = false, asked = '';

/** @param {Mark[]} marks */
const usable = (marks) => marks.filter(({ kind, points }) => kind !== 'stroke' || points.length > 1);

/** One request at a time, and then the newest design: cancelling each for the next would show none while the pen moves. */
async function followField() {
  if (asking) return;
  asking = true;
  for (let wanted; (wanted = design(usable(dragged ?? doc.marks), doc, LIVE_SIDE)) !== asked;) {
    const { width, height } = JSON.parse(asked = wanted), detail = dragged ? 1 : 2;
    field = await pictureFor({ job: 'field', design: wanted, width: detail * width, height: detail * height }).catch(() => field);
    page.redraw();
  }
  asking = false;
}

/** @type {Mode} */
export const flow = {
  title: 'Flow',
  hint: 'Draw strokes for the grain to follow, or place singularities and drag them about.',
  sample: 'samples/bricks.png',
  overlay: 'Field',
  controls: () => [
    choices([
      ...TOOLS.map((each) => choice(each[0].toUpperCase() + each.slice(1), tool === each, () => { tool = each; }, each === 'erase' ? undefined : LOOKS[each][0])),
      button('Clear', () => change((draft) => { draft.marks = []; }), { disabled: doc.marks.length === 0 }),
    ]),
    menuOption('Symmetry', 'symmetry', [['1', '1: arrows'], ['2', '2: lines'], ['3', '3-fold'], ['4', '4: crosses'], ['6', '6: stars']]),
    ...sizeOptions(), tilingOption(),
  ],
  async request() {
    if (scene.showsOverlay) followField();
    return { job: 'flow', ...sizeAndTiling(), design: design(doc.marks, doc) };
  },
  async decorate() {
    showsLiveField = dragged !== null;
  },
  draw(pane, context, picture) {
    if (pane !== 'result') return;
    if (field && (showsLiveField || scene.showsOverlay)) context.drawImage(field, 0, 0, picture.width, picture.height);
    (dragged ?? doc.marks).forEach((mark) => drawMark(context, mark, picture));
  },
  tool: (pane) => pane === 'result' ? 'pen' : null,
  begin(_, start, picture) {
    const marks = structuredClone(doc.marks);
    let held = marks.find((mark) => mark.kind !== 'stroke' && touches(mark, start, picture));
    if (!held && tool !== 'erase') marks.push(held = { kind: tool, points: [start] });
    dragged = marks;
    showsLiveField = true;

    /** @param {Point} point */
    function move(point) {
      const [x, y] = held?.points.at(-1) ?? point;
      if (tool === 'erase' || !held) dragged = (dragged ?? marks).filter((mark) => !touches(mark, point, picture));
      else if (held.kind !== 'stroke') held.points = [point];
      else if (Math.hypot(point[0] - x, point[1] - y) > SHORTEST_STEP) held.points.push(point);
      followField();
    }

    if (tool === 'erase') move(start);
    else followField();
    return {
      move,
      end() {
        const kept = usable(dragged ?? marks);
        dragged = null;
        change((draft) => { draft.marks = kept; });
      },
    };
  },
};
