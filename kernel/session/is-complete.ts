import { Reader } from '../language/reader.js';
import { Unfinished } from '../language/source.js';
import { magicOf } from './magics.js';
import { commandAt, readStatement } from './statement.js';

/** Whether a console should run the text, or ask for another line. */
export function isComplete(code: string): 'complete' | 'incomplete' | 'invalid' {
  try {
    // More may always follow in another language, so a blank line ends it.
    if (magicOf(code)) return /\n[ \t]*\r?\n?$/.test(code.slice(-100)) ? 'complete' : 'incomplete';
    const reader = new Reader(code);
    const propositions = new Set<string>();
    reader.isProposition = (name) => propositions.has(name);
    const sortOf = (name: string): 'proposition' | undefined =>
      propositions.has(name) ? 'proposition' : undefined;
    while (reader.startStatement()) {
      const statement = readStatement(reader, commandAt(reader, sortOf), sortOf);
      if (statement.kind === 'bool') for (const { name } of statement.names) propositions.add(name);
    }
    return 'complete';
  } catch (error) {
    return error instanceof Unfinished ? 'incomplete' : 'invalid';
  }
}
