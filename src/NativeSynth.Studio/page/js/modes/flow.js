import { button, choice, choices, menuOption, sizeOptions, tilingOf, tilingOption } from '../controls.js';
import { page, scene, sizeOf } from '../scene.js';
import { pictureFor, retrying } from '../server.js';
import { changeStep, step } from '../store.js';
import { design, drawMark, LOOKS, touches } from './flow-marks.js';

const TOOLS = { stroke: 'Comb', erase: 'Erase', vortex: 'Whirl', source: 'Burst', sink: 'Drain', core: 'U-turn', delta: 'Fork' };
const LIVE_SIDE = 256, SHORTEST_STEP = 0.006;

/** @type {keyof typeof TOOLS} */
let tool = 'stroke';
/** The marks during a drag. @type {Mark[] | null} */
let dragged = null;
/** @type {Picture | undefined} */
let field;
let showsLiveField = false, asking = false, asked = '';

/** @param {Mark[]} marks */
const usable = (marks) => marks.filter(({ kind, points }) => kind !== 'stroke' || points.length > 1);

/** @param {Step} of @param {Size | null} input */
const output = (of, input) => ({ ...sizeOf(of, input), symmetry: of.symmetry });

/** One request at a time, and then the newest design: cancelling each for the next would show none while the pen moves. */
async function followField() {
  if (asking) return;
  asking = true;
  for (let wanted; (wanted = design(usable(dragged ?? step().marks), output(step(), scene.input), LIVE_SIDE)) !== asked;) {
    const { width, height } = JSON.parse(asked = wanted), detail = dragged ? 1 : 2;
    field = await retrying(() => pictureFor({ job: 'field', design: wanted, width: detail * width, height: detail * height })).catch(() => field);
    page.redraw();
  }
  asking = false;
}

/** @type {Mode} */
export const flow = {
  job: 'flow',
  title: 'Flow',
  hint: 'Draw strokes for the grain to follow, or place whirls and forks and drag them about.',
  sample: 'samples/bricks.png',
  overlay: 'Directions',
  controls: () => [
    choices([
      .../** @type {(typeof tool)[]} */ (Object.keys(TOOLS)).map((each) => choice(TOOLS[each], tool === each, () => { tool = each; }, each === 'erase' ? undefined : LOOKS[each][0])),
      button('Clear', () => changeStep((draft) => { draft.marks = []; }), { disabled: step().marks.length === 0 }),
    ]),
    ...sizeOptions(), tilingOption(),
  ],
  more: () => [menuOption('Grain', 'symmetry', [['1', 'One way, as fur'], ['2', 'Lines'], ['3', 'Three ways'], ['4', 'Crosses'], ['6', 'Stars']])],
  async make(task) {
    const { input, step: own } = task, tiling = tilingOf(task);
    if (task.isShown && scene.showsOverlay) followField();
    return { reply: await task.run({ job: 'flow', ...sizeOf(own, input), tiling, design: design(own.marks, output(own, input)) }), tiling };
  },
  async decorate() {
    showsLiveField = dragged !== null;
  },
  draw(pane, context, picture) {
    if (pane !== 'result') return;
    if (field && (showsLiveField || scene.showsOverlay)) context.drawImage(field, 0, 0, picture.width, picture.height);
    (dragged ?? step().marks).forEach((mark) => drawMark(context, mark, picture));
  },
  tool: (pane) => pane === 'result' ? 'pen' : null,
  begin(_, start, picture) {
    const marks = structuredClone(step().marks);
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
        changeStep((draft) => { draft.marks = kept; });
      },
    };
  },
};
