// The one line in which the page tells of trouble.
import { byId } from './controls.js';

/** @param {unknown} problem An error, or the lines of a warning. */
export function report(problem) {
  byId('message').textContent = problem instanceof Error ? problem.message : String(problem);
  byId('message').classList.toggle('error', problem instanceof Error);
}
