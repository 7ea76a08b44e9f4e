/** The header of a `for` loop as facts about its counter. */
import {
  type Comparison,
  type Formula,
  type Term,
  and,
  comparison,
  conjuncts,
  not,
} from '../algebra/formula.js';
import { abs } from '../algebra/integer.js';
import {
  coefficientOf,
  constant,
  isConstant,
  minus,
  monomial,
  shift,
  substitute,
} from '../algebra/linear.js';
import { replaceVariable } from '../algebra/replace.js';
import { isRow, slackOf } from '../algebra/row.js';
import { freeVariables } from '../algebra/traverse.js';
import type { Expression, For } from '../language/c/syntax.js';
import { walk } from '../language/c/walk.js';
import { InputError, quote } from '../language/source.js';
import { conditionOf, valueOf } from './expressions.js';
import { type Value, affine, isAffine } from './integers.js';
import type { Doubt, Fact, Loop } from './nest.js';
import type { Position } from './position.js';
import { simplified } from './rounding.js';

/** Moves into the loop, so that the context is that of its body. The counter starts at `first`. */
export function enterLoop(header: For, first: Value, at: Position): Loop {
  const { variable } = header.counter;
  const { loops, running } = at.nest!;
  if (variable.sort === 'other') {
    throw new InputError(
      `The counter ${quote(variable.name)} is not declared as an integer.`,
      header.counter,
      'Count with an `int`.',
    );
  }
  if (running.has(variable)) {
    throw new InputError(
      `${quote(variable.name)} is already the counter of a loop around this one.`,
      header.counter,
      'Give this loop a counter of its own.',
    );
  }
  const counter = `counter${loops.size}`;
  const i = monomial(counter);
  running.add(variable);
  at.store.write(variable, affine(i, variable.sort === 'unsigned'));
  at.startSite(header);
  const loop: Loop = { name: variable.name, line: header.line, counter, step: stepOf(header, i, at) };
  at.context = { ...at.context, loops: [...at.context.loops, loop] };
  if (isAffine(first)) {
    bound(loop, 'from', comparison(i, loop.step > 0n ? '>=' : '<=', first.term), at);
    if (abs(loop.step) > 1n)
      add(at, {
        role: 'step',
        loop,
        formula: { kind: 'divides', divisor: abs(loop.step), term: minus(i, first.term) },
      });
  } else doubt(at, { role: 'bound', text: at.excerpt(header.first), cause: first.cause });
  readTest(header, loop, at);
  loops.set(loop, at.context);
  return loop;
}

function add(at: Position, fact: Fact): void {
  at.context = { ...at.context, facts: [...at.context.facts, fact] };
}

function doubt(at: Position, given: Doubt): void {
  at.context = { ...at.context, doubts: [...at.context.doubts, given] };
}

function bound(loop: Loop, role: 'from' | 'to', given: Formula, at: Position): void {
  for (const formula of conjuncts(simplified(given, at.possible)).flatMap(apart))
    add(at, { role, loop, formula });
}

/** `i < min(m, n)` is `i < m` and `i < n`. */
function apart(formula: Formula): Formula[] {
  if (formula.kind !== 'comparison' || !/[<>]/.test(formula.relation)) return [formula];
  const [operation, other] = [...slackOf(formula).terms].filter(([atom]) => typeof atom !== 'string');
  const [atom, coefficient] = operation ?? [];
  if (other || typeof atom !== 'object' || atom.kind !== (coefficient! > 0n ? 'min' : 'max'))
    return [formula];
  return atom.operands.flatMap((operand) =>
    apart(
      comparison(
        substitute(formula.left, atom, operand),
        formula.relation,
        substitute(formula.right, atom, operand),
      ),
    ),
  );
}

function isCounter(expression: Expression, { counter }: For): boolean {
  return expression.kind === 'name' && expression.variable === counter.variable;
}

function mentionsCounter(expression: Expression, header: For): boolean {
  return [...walk(expression)].some((node) => node.kind === 'name' && isCounter(node, header));
}

function stepOf(header: For, i: Term, at: Position): bigint {
  const { update } = header;
  if (update.kind === 'assignment' && isCounter(update.target, header)) {
    refuseAssignments(update.value);
    // A constant needs no memory, so what the step reads makes no access.
    const { accesses } = at.nest!;
    const before = accesses.length;
    const value = valueOf(update.value, at);
    accesses.length = before;
    const next = update.operator ? at.integers.binary(affine(i), update.operator, value) : value;
    const step = isAffine(next) ? minus(next.term, i) : i;
    if (isConstant(step) && step.constant !== 0n) return step.constant;
  }
  const { name } = header.counter.variable;
  throw new InputError(
    `The step must change ${quote(name)} by a constant other than 0, and do nothing else.`,
    update,
    `Write ${quote(`${name}++`)}, ${quote(`${name}--`)} or ${quote(`${name} += 4`)}. A block size can be given by \`#define B 32\`.`,
  );
}

function refuseAssignments(expression: Expression): void {
  for (const node of walk(expression)) {
    if (node.kind === 'assignment')
      throw new InputError('The header of a loop may change only its counter, by its step.', node);
  }
}

function partsOf(test: Expression): readonly Expression[] {
  return test.kind === 'and' ? test.operands.flatMap(partsOf) : [test];
}

function readTest(header: For, loop: Loop, at: Position): void {
  const { test } = header;
  refuseAssignments(test);
  const parts = partsOf(test);
  if (parts.length > 20) throw new InputError('This condition has more parts than the limit of 20.', test);
  const started = at.context;
  const formulas: Formula[] = [];
  for (const part of parts) {
    const formula = readPart(part, header, loop, at);
    if (formula) formulas.push(formula);
    if (formula && parts.length > 1) bound(loop, 'to', formula, at);
  }
  const { doubts } = at.context;
  at.context = { ...started, doubts };
  const [only] = formulas;
  const kept =
    parts.length === 1 && only?.kind === 'comparison' && only.relation === '!='
      ? reached(only, header, loop, at)
      : and(formulas);
  checkEnds(kept, formulas.length === parts.length, header, loop, at);
  if (formulas.length > 0) bound(loop, 'to', kept, at);
  if (header.counter.variable.sort === 'unsigned' && loop.step < 0n && formulas.length === parts.length) {
    if (at.possible(comparison(shift(monomial(loop.counter), loop.step), '<', constant(0n)))) {
      throw new InputError(
        `${quote(loop.name)} is unsigned, so it wraps around when it is stepped below 0.`,
        test,
        'Count with an `int`.',
      );
    }
  }
}

/** A part that is not affine is left out. If it looks at the counter in some other way than as a bound, it is an exit. */
function readPart(part: Expression, header: For, loop: Loop, at: Position): Formula | undefined {
  const text = at.excerpt(part);
  if (part.kind === 'comparison') {
    // Unsigned bounds are taken as they stand: a loop is assumed to end without wrapping around.
    const [left, right] = [valueOf(part.left, at), valueOf(part.right, at)];
    if (isAffine(left) && isAffine(right)) return comparison(left.term, part.relation, right.term);
    const [limit, value, other] = isAffine(left) ? [part.right, right, left] : [part.left, left, right];
    if (!isAffine(value) && isAffine(other) && !mentionsCounter(limit, header)) {
      doubt(at, { role: 'bound', text: at.excerpt(limit), cause: value.cause });
      return undefined;
    }
  } else {
    const { ifTrue, doubts } = conditionOf(part, at);
    if (doubts.length === 0) return ifTrue;
  }
  loop.exit ??= { role: 'exit', text };
  return undefined;
}

/** A loop that runs while `i != n` and does end has stayed on one side of n, a whole number of steps away. */
function reached(given: Comparison, header: For, loop: Loop, at: Position): Formula {
  const { left, right } = given;
  const slope = coefficientOf(minus(left, right), loop.counter);
  const operations = [...left.terms.keys(), ...right.terms.keys()].filter((atom) => typeof atom !== 'string');
  if (slope === 0n || freeVariables(operations).has(loop.counter)) return given;
  if ([...walk(header.body)].some(({ kind }) => kind === 'break' || kind === 'return')) return given;
  if (at.possible() && !at.possible(comparison(left, '=', right))) throw endless(header, loop);
  const stride = slope * loop.step;
  const side = comparison(left, stride > 0n ? '<' : '>', right);
  return abs(stride) > 1n
    ? and([side, { kind: 'divides', divisor: abs(stride), term: minus(left, right) }])
    : side;
}

function endless({ test }: For, { name, step }: Loop): InputError {
  return new InputError(
    `${quote(name)} counts ${step > 0n ? 'up' : 'down'}, so once the loop has started this condition never ends it.`,
    test,
    'Check the comparison and the step.',
  );
}

/** The iterations are those that meet the test only if the test, once it fails, goes on failing. */
function checkEnds(test: Formula, complete: boolean, header: For, loop: Loop, at: Position): void {
  const isBound = (part: Formula): boolean =>
    isRow(part) && part.relation !== '=' && coefficientOf(slackOf(part), loop.counter) * loop.step < 0n;
  if (conjuncts(test).every(isBound)) return;
  const next = replaceVariable(test, loop.counter, shift(monomial(loop.counter), loop.step));
  if (complete && at.possible(test) && !at.possible(test, not(next))) throw endless(header, loop);
  if (at.possible(not(test), next)) {
    throw new InputError(
      'This condition can fail for one value of the counter and hold for a later one, so it is not a bound.',
      header.test,
      'Keep only bounds such as `i < n` in the header, and put the rest in an `if`.',
    );
  }
}
