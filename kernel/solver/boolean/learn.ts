import type { Assignment, Clause } from './assignment.js';
import { type Literal, negation, variableOf } from './literal.js';

/** How far back the causes of a literal are followed to show that a learned clause does not need it. */
const DEEPEST_CAUSE = 20;

/**
 * Resolves a false clause with the causes of its latest literals until one literal of the current level is left.
 * That one comes first, and the latest of the others second: back at its level, the clause forces the first.
 */
export function learnFrom(conflict: readonly Literal[], assignment: Assignment): Clause {
  const { trail, levels, activity } = assignment;
  const level = assignment.decisions.length;
  const seen = new Set<number>();
  const earlier: Literal[] = [];
  let unresolved = 0;
  let position = trail.length;
  for (let clause = conflict; ; clause = assignment.forcing(variableOf(trail[position]!))!) {
    for (const literal of clause) {
      const variable = variableOf(literal);
      if (levels[variable] === 0 || seen.has(variable)) continue;
      seen.add(variable);
      activity.bump(variable);
      if (levels[variable] === level) unresolved++;
      else earlier.push(literal);
    }
    do position--;
    while (!seen.has(variableOf(trail[position]!)));
    if (--unresolved === 0) break;
  }
  activity.decay();

  const levelOf = (literal: Literal): number => levels[variableOf(literal)]!;
  const needed = withoutImplied(earlier, seen, assignment).sort((a, b) => levelOf(b) - levelOf(a));
  return { literals: [negation(trail[position]!), ...needed], glue: 1 + new Set(needed.map(levelOf)).size };
}

/** Drops the literals that are false only because others of the clause are. */
function withoutImplied(literals: Literal[], implied: Set<number>, assignment: Assignment): Literal[] {
  const { levels } = assignment;
  const present = new Set(literals.map((literal) => levels[variableOf(literal)]));
  const independent = new Set<number>();
  const follows = (variable: number, depth: number): boolean => {
    if (depth > DEEPEST_CAUSE || independent.has(variable) || !present.has(levels[variable])) return false;
    const result =
      assignment.forcing(variable)?.every((literal) => {
        const cause = variableOf(literal);
        return cause === variable || levels[cause] === 0 || implied.has(cause) || follows(cause, depth + 1);
      }) ?? false;
    (result ? implied : independent).add(variable);
    return result;
  };
  return literals.filter((literal) => !follows(variableOf(literal), 0));
}
