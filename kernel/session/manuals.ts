import type { Manual } from '../render/help.js';
import { MAGICS } from './magics.js';
import { COMMANDS } from './table.js';
import { TOPICS } from './topics.js';

export const MANUALS: readonly Manual[] = [...TOPICS, ...COMMANDS, ...MAGICS];
