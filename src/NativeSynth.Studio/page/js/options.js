// Controls that change the step on show, or the tool in hand.
import { checkbox, menu, slider, toggle, typedField } from './controls.js';
import { page, scene, sizeOf } from './scene.js';
import { changeStep, closeStep, step } from './store.js';

const LARGEST_NUMBER = 2 ** 31 - 1;

export const AXES = [['xy', 'Both ways'], ['x', 'Across'], ['y', 'Down']];

/** @param {string} label @param {boolean} isPressed @param {() => void} action @param {string} [color] */
export const choice = (label, isPressed, action, color) => toggle(label, isPressed, () => {
  action();
  page.rebuild();
}, color);

/** @param {string} label @param {KeyOf<boolean>} key */
export const flagOption = (label, key) =>
  checkbox(label, step()[key], (checked) => changeStep((draft) => { draft[key] = checked; }));

/** @param {string} label @param {KeyOf<string>} key @param {string[][]} options @param {string} [shown] */
export const menuOption = (label, key, options, shown = step()[key]) =>
  menu(label, shown, options, (value) => changeStep((draft) => { draft[key] = value; }));

/**
 * @param {string} label @param {KeyOf<number | null>} key @param {number} usual
 * @param {[number, number, number]} [range]
 */
export function sliderOption(label, key, usual, range = [0, 1, 0.01]) {
  const set = (/** @type {number} */ value) => changeStep((draft) => { draft[key] = value; }, key);
  return slider(label, step()[key] ?? usual, range, set, closeStep);
}

/** Does not rebuild the controls, since the click that left the field is not over. @param {Partial<Step>} typed */
export function setTyped(typed) {
  changeStep((draft) => Object.assign(draft, typed), 'typed');
  closeStep();
}

/**
 * @param {string} label @param {'width' | 'height' | 'seed' | 'patch' | 'transition'} key @param {number} stride
 * @param {string} [placeholder] Shown while it is left to the program.
 */
export function numberOption(label, key, stride, placeholder = '') {
  const properties = { type: 'number', min: '0', step: `${stride}`, placeholder };
  return typedField(label, `${step()[key] ?? ''}`, properties, (typed) => {
    const blank = placeholder ? null : step()[key];
    const value = typed === '' ? blank : Math.min(Math.max(Math.round(Number(typed)), 0), LARGEST_NUMBER);
    setTyped({ [key]: value });
    return `${value ?? ''}`;
  });
}

export function sizeOptions() {
  const { width, height } = sizeOf({ ...step(), width: null, height: null }, scene.input);
  return [numberOption('Width', 'width', 64, `${width}`), numberOption('Height', 'height', 64, `${height}`)];
}

/** @param {Pick<Task, 'step'> & { input: Input | null }} task */
export const tilingOf = ({ step: { job, tiling }, input }) =>
  (tiling ?? (job === 'synth' ? 'xy' : input?.tiling)) || null;

/** @param {string} [only] The one axis on which the result can tile. */
export function tilingOption(only) {
  const set = (/** @type {string} */ value) => changeStep((draft) => { draft.tiling = value; });
  const chosen = tilingOf({ step: step(), input: scene.input }) ?? '';
  if (only) return checkbox('Tiles along its length', chosen.includes(only), (tiles) => set(tiles ? 'xy' : ''));
  return menu('Tiling', chosen, [['', 'None'], ...AXES], set);
}

export const brushSize = () => slider('Brush size', scene.brush, [0.5, 50, 0.5], (size) => { scene.brush = size; });
