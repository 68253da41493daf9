// Labelled controls. Text goes in only as text.
import { page, scene, sizeOf } from './scene.js';
import { changeStep, closeStep, step } from './store.js';

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} properties @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** An id lets the focus find its control again after a rebuild. @param {string} label */
const idFor = (label) => `control-${label.replace(/\W/g, '-')}`;

/** @param {string} text */
export const heading = (text) => element('h2', {}, text);

/** @param {HTMLElement[]} parts */
export const row = (...parts) => element('div', { className: 'row' }, ...parts);

/** @param {string} label @param {() => void} action @param {Partial<HTMLButtonElement>} [more] */
export const button = (label, action, more) => element('button', { id: idFor(label), onclick: action, ...more }, label);

/** @param {string} sign @param {string} label @param {() => void} action @param {boolean} [disabled] */
export const smallButton = (sign, label, action, disabled = false) =>
  button(sign, action, { id: idFor(label), className: 'small', ariaLabel: label, title: label, disabled });

/** @param {string} label @param {boolean} pressed @param {() => void} action @param {string} [color] */
export function choice(label, pressed, action, color) {
  const made = button(label, () => { action(); page.rebuild(); }, { ariaPressed: String(pressed) });
  if (color) {
    const swatch = element('span', { className: 'swatch' });
    swatch.style.background = color;
    made.prepend(swatch);
  }
  return made;
}

/** @param {HTMLElement[]} buttons */
export const choices = (buttons) => element('div', { className: 'choices', role: 'group' }, ...buttons);

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => void} set */
export function checkbox(label, checked, set) {
  /** @type {HTMLInputElement} */
  const input = element('input', { type: 'checkbox', id: idFor(label), checked, onchange: () => set(input.checked) });
  return element('label', { className: 'check' }, input, label);
}

/** @param {string} label @param {string} value @param {string[][]} options Pairs of value and text. @param {(value: string) => void} set */
export function menu(label, value, options, set) {
  /** @type {HTMLSelectElement} */
  const select = element('select', { id: idFor(label), ariaLabel: label, onchange: () => set(select.value) },
    ...options.map(([each, text]) => new Option(text, each, false, each === value)));
  return element('label', { className: 'field', title: label }, element('span', {}, label), select);
}

/** @param {string} label @param {number} value @param {[number, number, number]} range @param {(value: number) => void} set */
export function slider(label, value, [min, max, stride], set) {
  const shown = element('output', {}, String(value));
  const input = element('input', { type: 'range', id: idFor(label), ariaLabel: label, min: `${min}`, max: `${max}`, step: `${stride}` });
  input.value = `${value}`;
  input.oninput = () => set(Number(shown.value = input.value));
  input.onchange = closeStep;
  return element('label', { className: 'slider', htmlFor: input.id }, label, shown, input);
}

/** @param {string} label @param {boolean} multiple @param {(files: File[]) => void} take */
export function filePicker(label, multiple, take) {
  const input = element('input', { type: 'file', multiple, onchange: () => take([...input.files ?? []]) });
  return button(label, () => input.click());
}

/** The folds that the user has opened. @type {Set<string>} */
const unfolded = new Set();

/** @param {string} label @param {HTMLElement[]} parts */
export function fold(label, ...parts) {
  const made = element('details', { open: unfolded.has(label) }, element('summary', { id: idFor(label) }, label), ...parts);
  made.ontoggle = () => made.open ? unfolded.add(label) : unfolded.delete(label);
  return made;
}

/** @param {string} label @param {KeyOf<boolean>} key */
export const flagOption = (label, key) => checkbox(label, step()[key], (checked) => changeStep((draft) => { draft[key] = checked; }));

/** @param {string} label @param {KeyOf<string>} key @param {string[][]} options */
export const menuOption = (label, key, options) => menu(label, step()[key], options, (value) => changeStep((draft) => { draft[key] = value; }));

/** @param {string} label @param {KeyOf<number | null>} key @param {number} [usual] */
export const shareOption = (label, key, usual = 0.5) =>
  slider(label, step()[key] ?? usual, [0, 1, 0.01], (value) => changeStep((draft) => { draft[key] = value; }, key));

/** @param {string} label @param {'width' | 'height' | 'seed' | 'patch'} key @param {number} stride @param {string} [placeholder] Shown while it is left to the program. */
export function numberOption(label, key, stride, placeholder = '') {
  const input = element('input', { type: 'number', id: idFor(label), min: '0', step: `${stride}`, value: `${step()[key] ?? ''}`, placeholder });
  input.onchange = () => {
    const value = input.value === '' ? (placeholder ? null : step()[key]) : Math.min(Math.max(Math.round(input.valueAsNumber), 0), 2 ** 31 - 1);
    input.value = `${value ?? ''}`;
    changeStep((draft) => Object.assign(draft, { [key]: value }), key);
    closeStep();
  };
  return element('label', { className: 'field' }, element('span', {}, label), input);
}

export const AXES = [['xy', 'Both ways'], ['x', 'Across'], ['y', 'Down']];

export function sizeOptions() {
  const { width, height } = sizeOf({ ...step(), width: null, height: null }, scene.input);
  return [numberOption('Width', 'width', 64, `${width}`), numberOption('Height', 'height', 64, `${height}`)];
}

export const tilingOption = () =>
  menu('Tiling', step().tiling ?? scene.input?.tiling ?? '', [['', 'None'], ...AXES], (value) => changeStep((draft) => { draft.tiling = value; }));

/** @param {Task} task */
export const tilingOf = ({ step: { tiling }, input }) => (tiling ?? input.tiling) || null;

export const brushSize = () => slider('Brush size', scene.brush, [0.5, 50, 0.5], (size) => { scene.brush = size; });
