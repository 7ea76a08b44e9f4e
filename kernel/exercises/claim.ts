import type { Model } from '../algebra/evaluate.js';
import type { Formula } from '../algebra/formula.js';
import type { ShadowPart } from './exercise.js';

/** What an `answer` says. */
export type Claim =
  | { readonly kind: 'sat'; readonly model: Model }
  | { readonly kind: 'unsat' }
  | { readonly kind: 'normalize' | 'general'; readonly formula: Formula }
  | ShadowClaim;

export interface ShadowClaim extends ShadowPart {
  readonly formula: Formula;
}
