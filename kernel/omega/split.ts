/** Cases for an `or`, a `!=`, an `abs` and the like. */
import { type Formula, type Term, and, conjuncts } from '../algebra/formula.js';
import { Identities } from '../algebra/identity.js';
import { type Choice, branchesOf, isChoice } from '../algebra/operations.js';
import { operationReplacer } from '../algebra/replace.js';
import { findOperation } from './linearize.js';
import { opposite } from './negation.js';
import { type Entry, type System, withEntries } from './system.js';

export interface Alternative {
  readonly condition: Formula;
  /** What the split operation equals in this case. */
  readonly value?: Term;
}

export interface Split {
  readonly entry: Entry;
  /** The operation that is split, unless it is the entry's own connective. */
  readonly choice?: Choice;
  readonly alternatives: readonly Alternative[];
}

export interface SplitCase {
  readonly kind: 'split';
  readonly split: Split;
  /** From 1. */
  readonly index: bigint;
  readonly system: System;
}

function disjuncts(formula: Formula): readonly Formula[] | undefined {
  switch (formula.kind) {
    case 'or':
      return formula.operands;
    case 'implies':
      return [opposite(formula.left), formula.right];
    case 'iff':
      return [and([formula.left, formula.right]), and([opposite(formula.left), opposite(formula.right)])];
    case 'comparison':
      return formula.relation === '!='
        ? (['<', '>'] as const).map((relation) => ({ ...formula, relation }))
        : undefined;
    default:
      return undefined;
  }
}

export function splitOf(entry: Entry): Split | undefined {
  const conditions = disjuncts(entry.formula);
  if (conditions) return { entry, alternatives: conditions.map((condition) => ({ condition })) };
  const choice = findOperation(entry.formula, isChoice);
  return choice && { entry, choice, alternatives: branchesOf(choice) };
}

export function firstSplit(system: System): Split | undefined {
  const entry = system.entries.find(splitOf);
  return entry && splitOf(entry);
}

export function splitCase(system: System, split: Split, index: bigint): SplitCase {
  const { condition, value } = split.alternatives[Number(index) - 1]!;
  const { number, label } = split.entry;
  const kept = split.choice
    ? withValue(system.entries, split.choice, value!)
    : system.entries.filter((entry) => entry.number !== number);
  const added = conjuncts(condition).map((formula, i): Entry => ({
    number: system.lastNumber + i + 1,
    label: split.choice ? undefined : label,
    formula,
    origin: { rule: 'split', number },
  }));
  return { kind: 'split', split, index, system: withEntries(system, [...kept, ...added]) };
}

/** The operation is replaced in every entry, so that it is split only once. */
function withValue(entries: readonly Entry[], choice: Choice, value: Term): Entry[] {
  const identities = new Identities();
  const wanted = identities.of(choice);
  const replace = operationReplacer((operation) => (identities.of(operation) === wanted ? value : undefined));
  return entries.map((entry) => {
    const formula = replace(entry.formula);
    return identities.of(formula) === identities.of(entry.formula)
      ? entry
      : { ...entry, formula, origin: { rule: 'split', number: entry.number } };
  });
}
