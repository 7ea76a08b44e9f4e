import type { Linear, Variable } from '../algebra/linear.js';
import type { Row } from '../algebra/row.js';

export const KINDS = [
  'tighten',
  'equalities',
  'fourier-motzkin',
  'real',
  'dark',
  'grey-sat',
  'grey-unsat',
  'dependence',
] as const;
export type Kind = (typeof KINDS)[number];

export const LEVELS = [1, 2, 3] as const;
export type Level = (typeof LEVELS)[number];

/** All that determines a generated problem. */
export interface Recipe {
  readonly kind: Kind;
  readonly level: Level;
  readonly seed: bigint;
}

export interface ShadowPart {
  readonly kind: 'real' | 'dark' | 'grey';
  readonly variable: Variable;
}

/** One thing that a student is asked for, with one `answer`. */
export type Part = { readonly kind: 'normalize' | 'general' | 'verdict' } | ShadowPart;

/** A loop nest whose body is `a[written] = a[read] + 1`. */
export interface Nest {
  readonly loops: readonly { readonly counter: Variable; readonly from: bigint; readonly to: bigint }[];
  readonly written: readonly Linear[];
  readonly read: readonly Linear[];
}

export interface Exercise extends Recipe {
  readonly rows: readonly Row[];
  /** In the order in which they are written. */
  readonly variables: readonly Variable[];
  /** The one to eliminate first. */
  readonly variable: Variable;
  /** What a full solution holds. */
  readonly parts: readonly Part[];
  readonly nest?: Nest;
}

/** Two answers are to the same part exactly when these agree. */
export function partKey(part: Part): string {
  return 'variable' in part ? `${part.kind} ${part.variable}` : part.kind;
}
