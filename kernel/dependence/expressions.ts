/** Follows an expression as C would evaluate it: finds its value, and notes what it reads and writes. */
import { comparison } from '../algebra/formula.js';
import { constant } from '../algebra/linear.js';
import { constantTruth } from '../algebra/row.js';
import type { Expression, ExpressionOf } from '../language/c/syntax.js';
import { InputError, quote } from '../language/source.js';
import { locate, touch } from './accesses.js';
import { ALWAYS, type Condition, NEVER, both, exactly, negation, unknown } from './condition.js';
import { NOT_AFFINE, type Value, affine, isAffine } from './integers.js';
import { leavesSizes, pureKind } from './library.js';
import { pathOf } from './memory.js';
import type { Position } from './position.js';

const ZERO = affine(constant(0n));

export function valueOf(expression: Expression, at: Position): Value {
  const { integers } = at;
  at.budget.tick();
  switch (expression.kind) {
    case 'integer':
      return affine(constant(expression.value), expression.unsigned);
    case 'literal':
      return NOT_AFFINE;
    case 'name':
    case 'index':
    case 'field': {
      const element = locate(expression, at, valueOf);
      if (element) touch(element, false, at);
      return expression.kind === 'name' ? at.store.read(expression.variable) : NOT_AFFINE;
    }
    case 'call':
      return call(expression, at);
    case 'cast':
      return integers.convert(valueOf(expression.operand, at), expression.sort);
    case 'unary':
      return unary(expression, at);
    case 'arithmetic':
      return expression.links.reduce(
        (left, { operator, operand }) => integers.binary(left, operator, valueOf(operand, at)),
        valueOf(expression.first, at),
      );
    case 'comparison':
    case 'and':
    case 'or':
      return chosen(conditionOf(expression, at), affine(constant(1n)), ZERO, at);
    case 'conditional': {
      const { test, consequent, alternative } = expression;
      const condition = conditionOf(test, at);
      const first = at.under(condition, test, () => valueOf(consequent, at));
      return chosen(
        condition,
        first,
        at.under(negation(condition), test, () => valueOf(alternative, at)),
        at,
      );
    }
    case 'sequence':
    case 'braces':
      return expression.operands.reduce((_, operand) => valueOf(operand, at), ZERO);
    case 'assignment':
      return assign(expression, at);
  }
}

export function conditionOf(expression: Expression, at: Position): Condition {
  if (expression.kind === 'unary' && expression.operator === '!')
    return negation(conditionOf(expression.operand, at));
  if (expression.kind === 'and' || expression.kind === 'or') {
    // `a || b` is `!(!a && !b)`. In both, an operand is evaluated only if those before it have not decided.
    const turned = (given: Condition): Condition => (expression.kind === 'or' ? negation(given) : given);
    const text = at.excerpt(expression);
    const [first, ...others] = expression.operands;
    let all = turned(conditionOf(first!, at));
    for (const operand of others)
      all = both(all, turned(at.under(all, operand, () => conditionOf(operand, at))), text);
    return turned(all);
  }
  const compared = expression.kind === 'comparison';
  const sides = at.integers.exact(
    compared
      ? [valueOf(expression.left, at), valueOf(expression.right, at)]
      : [valueOf(expression, at), ZERO],
  );
  if ('cause' in sides)
    return unknown({ role: 'condition', text: at.excerpt(expression), cause: sides.cause });
  const [left, right] = sides;
  const formula = comparison(left!.term, compared ? expression.relation : '!=', right!.term);
  const truth = constantTruth(formula);
  return truth === undefined ? exactly(formula, left!.weight + right!.weight) : truth ? ALWAYS : NEVER;
}

function chosen({ ifTrue, doubts, weight }: Condition, first: Value, second: Value, at: Position): Value {
  return doubts.length > 0 ? NOT_AFFINE : at.integers.choose(ifTrue, weight, first, second);
}

function unary(expression: ExpressionOf<'unary'>, at: Position): Value {
  const { operator, operand } = expression;
  if (operator === '!') return chosen(conditionOf(expression, at), affine(constant(1n)), ZERO, at);
  if (at.nest && (operator === '*' || operator === '&')) {
    throw new InputError(
      'A pointer may lead into any array, so `*p` and `&x` cannot be analysed in a loop.',
      expression,
      'Write subscripts, as in `p[i]`.',
    );
  }
  if (operator === '&' && operand.kind === 'name') at.store.takeAddress(operand.variable);
  const value = valueOf(operand, at);
  return operator === '+' || operator === '-' ? at.integers.binary(ZERO, operator, value) : NOT_AFFINE;
}

function call(expression: ExpressionOf<'call'>, at: Position): Value {
  const { callee, operands } = expression;
  const own = at.program.functions.has(callee);
  const kind = pureKind(callee, operands.length);
  if (at.nest && (own || !kind)) {
    throw new InputError(
      `The analysis does not see what ${quote(callee)} reads and writes, so no loop around this call can be judged.`,
      expression,
      kind
        ? `Leave out its definition, and the usual ${quote(callee)} is meant.`
        : 'Write out its body, or make it a `#define`. Only `min`, `max`, `abs` and the pure functions of `math.h` are known.',
    );
  }
  const values = operands.map((operand) => valueOf(operand, at));
  if (own || (!kind && !leavesSizes(callee))) at.store.callUnknown();
  return own || !kind || kind === 'opaque' ? NOT_AFFINE : at.integers.call(kind, values);
}

function assign(expression: ExpressionOf<'assignment'>, at: Position): Value {
  const { target, operator, postfix } = expression;
  if (target.kind === 'name' && at.nest?.counters.has(target.variable)) {
    throw new InputError(
      `${quote(target.variable.name)} is the counter of a loop in this nest, so only a loop's header may change it.`,
      expression,
      'Use a variable of its own here.',
    );
  }
  const given = valueOf(expression.value, at);
  const element = locate(target, at, valueOf);
  if (element && operator) touch(element, false, at);
  if (element) touch(element, true, at);
  const path = pathOf(target);
  if (path) at.memory.assign(path, operator ? undefined : expression.value);
  if (target.kind !== 'name') {
    if (!at.nest) at.store.writeThroughPointer();
    return NOT_AFFINE;
  }
  const { variable } = target;
  const old = operator ? at.store.read(variable) : NOT_AFFINE;
  const value = at.integers.convert(
    operator ? at.integers.binary(old, operator, given) : given,
    variable.sort,
  );
  at.store.write(variable, isAffine(value) ? value : { cause: { kind: 'assigned', name: variable.name } });
  return postfix ? old : value;
}
