/**
 * A kind, a level and a seed give the same problem in every release. So the generators draw in a fixed order,
 * and accept a draw on facts that they work out themselves, never on what the solver or a step happens to do.
 */
import type { Exercise, Kind, Level, Recipe } from './exercise.js';
import { dependence } from './generators/dependence.js';
import type { Draft } from './generators/draft.js';
import { equalities } from './generators/equalities.js';
import { fourierMotzkin } from './generators/fourier-motzkin.js';
import { inexact } from './generators/inexact.js';
import { tighten } from './generators/tighten.js';
import { Random } from './random.js';

const GENERATORS: Readonly<Record<Kind, (random: Random, level: Level) => Draft>> = {
  tighten,
  equalities,
  'fourier-motzkin': fourierMotzkin,
  real: inexact('real'),
  dark: inexact('dark'),
  'grey-sat': inexact('grey-sat'),
  'grey-unsat': inexact('grey-unsat'),
  dependence,
};

export function generate({ kind, level, seed }: Recipe): Exercise {
  return { kind, level, seed, ...GENERATORS[kind](new Random(`${kind} ${level} ${seed}`), level) };
}
