import type { Shadow } from './elimination.js';
import type { Substitution } from './equation.js';
import type { GreyCase } from './grey.js';
import type { Linearization } from './linearize.js';
import type { Normalization } from './normalize.js';
import type { SplitCase } from './split.js';
import { type System, isRowEntry, literalOf, withEntries } from './system.js';

/** The conjunctive part alone. If it has no solution, no case of the rest needs to be looked at. */
export interface Conjunction {
  readonly kind: 'conjunction';
  readonly system: System;
}

/** An edge of the derivation. Each holds the system that it leads to. */
export type Step = Normalization | Linearization | Substitution | Shadow | GreyCase | SplitCase | Conjunction;

export type Verdict = 'sat' | 'unsat';

export function conjunctivePart(system: System): Conjunction {
  return {
    kind: 'conjunction',
    system: withEntries(
      system,
      system.entries.filter((entry) => isRowEntry(entry) || literalOf(entry.formula)),
    ),
  };
}

/** Whether this verdict on the step's system holds for the system above it too. */
export function carries(step: Step, verdict: Verdict): boolean {
  switch (step.kind) {
    case 'real':
      return verdict === 'unsat' || step.elimination.exact;
    case 'dark':
      return verdict === 'sat' || step.elimination.exact;
    case 'conjunction':
      return verdict === 'unsat';
    case 'grey':
    case 'split':
      return verdict === 'sat';
    default:
      return true;
  }
}

export function isEquivalence(step: Step): boolean {
  return carries(step, 'sat') && carries(step, 'unsat');
}

/** Tells a step from its siblings, and finds it again after the derivation is rebuilt. */
export function keyOf(step: Step): string {
  switch (step.kind) {
    case 'substitute':
      return `substitute ${step.equation.number} ${step.variable}`;
    case 'real':
    case 'dark':
      return `${step.kind} ${step.elimination.variable}`;
    case 'grey':
      return `grey ${step.grey.disjoint} ${step.index} ${step.grey.elimination.variable}`;
    case 'split':
      return `split ${step.split.entry.number} ${step.index}`;
    default:
      return step.kind;
  }
}
