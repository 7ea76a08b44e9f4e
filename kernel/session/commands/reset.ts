import { say } from '../../render/document.js';
import { type Command, nothing } from '../command.js';
import { initialState } from '../state.js';

export const reset: Command<undefined> = {
  name: 'reset',
  group: 'State',
  syntax: 'reset',
  summary: 'Forgets everything: all problems, the settings, and what `undo` could take back.',
  example: 'x >= 1\nreset',
  parse: nothing,
  run: (_, { state }) => ({
    state: initialState(state.defaults),
    quiet: true,
    document: () => [say`Everything is forgotten.`],
  }),
};
