export type { Bundle } from '../render/bundle.js';
export { cellsIn } from '../language/cells.js';
export { runCell } from './cell.js';
export { complete } from './complete.js';
export type { Cell, Failure, Host, Json, Output, Progress, Result } from './host.js';
export { inspect } from './inspect.js';
export { isComplete } from './is-complete.js';
export { type State, initialState } from './state.js';
