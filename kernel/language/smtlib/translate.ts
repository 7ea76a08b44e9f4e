/** From SMT-LIB terms to formulas. What `let` or a definition names is translated once, and then shared. */
import type { Budget } from '../../algebra/budget.js';
import { FALSE, type Formula, TRUE } from '../../algebra/formula.js';
import { Identities } from '../../algebra/identity.js';
import { type Variable, constant, monomial } from '../../algebra/linear.js';
import type { Sort } from '../../algebra/traverse.js';
import { verbatimName } from '../names.js';
import { integerDivisor, whole } from '../quantity.js';
import { InputError, type Span, SyntaxFault, quote } from '../source.js';
import { BUILTINS, type Meaning, asFormula, asTerm, isFormula } from './functions.js';
import { type Leaf, type List, type SExpression, bindingsOf, symbolOf } from './sexpression.js';

/** A `define-fun`, or a term with a `:named`. */
export type Definition =
  | { readonly meaning: Meaning }
  | { readonly parameters: readonly (readonly [string, Sort])[]; readonly body: SExpression };

export interface Signature {
  readonly sortOf: (name: Variable) => Sort | undefined;
  readonly definitionOf: (name: string) => Definition | undefined;
  readonly define: (name: Leaf, definition: Definition) => void;
}

export function readSort(sort: SExpression | undefined, around: Span): Sort {
  if (!sort) throw new SyntaxFault('A sort is missing here.', around);
  if (sort.kind === 'symbol' && sort.text === 'Int') return 'number';
  if (sort.kind === 'symbol' && sort.text === 'Bool') return 'proposition';
  const leaves = sort.kind === 'list' ? sort.items : [sort];
  const name = leaves.find((leaf): leaf is Leaf => leaf.kind === 'symbol' && leaf.text !== '_')?.text ?? '()';
  throw new InputError(`The sort ${quote(name)} is not supported.`, sort, 'The sorts are `Int` and `Bool`.');
}

export function checkSort(meaning: Meaning, sort: Sort, span: Span): Meaning {
  return sort === 'number' ? asTerm(meaning, span) : asFormula(meaning, span);
}

function unknownOf(name: Variable, sort: Sort): Meaning {
  return sort === 'number' ? monomial(name) : { kind: 'proposition', name };
}

export class Translator {
  private locals = new Map<string, Meaning>();
  private readonly binders = new Set<Variable>();
  private readonly calls = new Map<Definition, Map<string, Meaning>>();
  private readonly identities = new Identities();

  constructor(
    private readonly signature: Signature,
    private readonly budget: () => Budget,
  ) {}

  formula(expression: SExpression): Formula {
    return asFormula(this.meaning(expression), expression);
  }

  meaning(expression: SExpression): Meaning {
    if (expression.kind === 'list') return this.application(expression);
    if (expression.kind === 'numeral') return constant(BigInt(expression.text));
    if (expression.kind === 'symbol') return this.symbol(expression);
    const sort =
      expression.kind === 'string'
        ? 'String'
        : expression.text.startsWith('#')
          ? 'BitVec'
          : /^\d+\.\d+$/.test(expression.text)
            ? 'Real'
            : undefined;
    if (!sort) throw new SyntaxFault(`${quote(expression.text)} is not a term.`, expression);
    throw new InputError(
      `This constant has sort ${quote(sort)}, which is not supported.`,
      expression,
      'The sorts are `Int` and `Bool`.',
    );
  }

  /** The body's meaning, with each name standing for a variable of its own. */
  under(
    parameters: readonly (readonly [string, Sort])[],
    body: SExpression,
  ): { variables: Variable[]; meaning: Meaning } {
    // A term named outside by `let` may hold any variable in scope, so a binder never reuses one's name.
    const variables = parameters.map(([text]) => {
      let name = verbatimName(text);
      for (let n = this.binders.size; this.binders.has(name) || this.signature.sortOf(name); n++)
        name = verbatimName(`${text}_${n}`);
      this.binders.add(name);
      return name;
    });
    const meaning = this.within(
      parameters.map(([text, sort], i) => [text, unknownOf(variables[i]!, sort)]),
      body,
    );
    for (const name of variables) this.binders.delete(name);
    return { variables, meaning };
  }

  private symbol(leaf: Leaf): Meaning {
    const local = this.locals.get(leaf.text);
    if (local) return local;
    const name = verbatimName(leaf.text);
    const sort = this.signature.sortOf(name);
    if (sort) return unknownOf(name, sort);
    if (leaf.text === 'true' || leaf.text === 'false') return leaf.text === 'true' ? TRUE : FALSE;
    const definition = this.signature.definitionOf(leaf.text);
    if (definition) return this.call(definition, [], leaf);
    // Not standard, but solvers read it, and so files hold it.
    if (/^-\d+$/.test(leaf.text)) return constant(BigInt(leaf.text));
    throw new InputError(
      `${quote(leaf.text)} is not declared.`,
      leaf,
      `Add ${quote(`(declare-const ${leaf.text} Int)`)} before it.`,
    );
  }

  private application(list: List): Meaning {
    this.budget().tick();
    const [head, ...operands] = list.items;
    if (head?.kind === 'list') return this.divisible(head, operands, list);
    const { text } = symbolOf(head, 'a function', list);
    if (text === 'let' || text === 'exists' || text === 'forall') return this.binding(text, operands, list);
    if (text === '!') return this.annotated(operands, list);
    const definition = this.signature.definitionOf(text);
    if (definition) return this.call(definition, operands, list);
    const builtin = BUILTINS.get(text);
    if (!builtin) {
      const real = ['/', 'to_real', 'to_int', 'is_int'].includes(text);
      const message = real
        ? `${quote(text)} needs the sort \`Real\`, which is not supported.`
        : `There is no function ${quote(text)} in linear integer arithmetic.`;
      throw new InputError(message, head!);
    }
    checkArity(operands.length, builtin.least, builtin.most, list);
    const values = operands.map((operand) => this.meaning(operand));
    return builtin.apply({ values, spans: operands, identities: this.identities });
  }

  private divisible(head: List, operands: readonly SExpression[], list: List): Formula {
    const [underscore, name, index] = head.items.map((item) => (item.kind === 'list' ? '' : item.text));
    if (underscore !== '_' || name !== 'divisible' || index === undefined || head.items.length > 3) {
      throw new InputError('The only indexed function is `(_ divisible n)`.', head);
    }
    checkArity(operands.length, 1, 1, list);
    const divisor = integerDivisor(whole(asTerm(this.meaning(head.items[2]!), head)), head);
    return { kind: 'divides', divisor, term: asTerm(this.meaning(operands[0]!), operands[0]!) };
  }

  private binding(kind: 'let' | 'exists' | 'forall', operands: readonly SExpression[], list: List): Meaning {
    checkArity(operands.length, 2, 2, list);
    const bindings = bindingsOf(operands[0], list);
    const body = operands[1]!;
    if (kind === 'let')
      return this.within(
        bindings.map(([name, value]) => [name.text, this.meaning(value)]),
        body,
      );
    const { variables, meaning } = this.under(
      bindings.map(([name, sort]) => [name.text, readSort(sort, list)]),
      body,
    );
    return variables.length > 0
      ? { kind, variables, body: asFormula(meaning, body) }
      : asFormula(meaning, body);
  }

  private within(bindings: readonly (readonly [string, Meaning])[], body: SExpression): Meaning {
    const shadowed = bindings.map(([name]) => [name, this.locals.get(name)] as const);
    for (const [name, meaning] of bindings) this.locals.set(name, meaning);
    const result = this.meaning(body);
    for (const [name, meaning] of shadowed) {
      if (meaning) this.locals.set(name, meaning);
      else this.locals.delete(name);
    }
    return result;
  }

  private annotated(operands: readonly SExpression[], list: List): Meaning {
    checkArity(operands.length, 2, Infinity, list);
    const meaning = this.meaning(operands[0]!);
    const name = nameOf(list);
    if (name && this.binders.size > 0)
      throw new InputError('A term under a quantifier or a parameter cannot be named.', name);
    if (name) this.signature.define(name, { meaning });
    return meaning;
  }

  private call(definition: Definition, operands: readonly SExpression[], span: Span): Meaning {
    const arity = 'meaning' in definition ? 0 : definition.parameters.length;
    checkArity(operands.length, arity, arity, span);
    if ('meaning' in definition) return definition.meaning;
    const bindings = definition.parameters.map(
      ([name, sort], i) => [name, checkSort(this.meaning(operands[i]!), sort, operands[i]!)] as const,
    );
    const key = bindings
      .map(([, value]) => (isFormula(value) ? this.identities.of(value) : this.identities.termKey(value)))
      .join(' ');
    const known = this.calls.get(definition) ?? new Map<string, Meaning>();
    this.calls.set(definition, known);
    if (!known.has(key)) known.set(key, this.expand(bindings, definition.body, span));
    return known.get(key)!;
  }

  private expand(bindings: readonly (readonly [string, Meaning])[], body: SExpression, call: Span): Meaning {
    const callers = this.locals;
    this.locals = new Map(bindings);
    try {
      return this.meaning(body);
    } catch (error) {
      // The definition may stand in another cell, so the error points at the call.
      throw error instanceof InputError ? new InputError(error.message, call, error.advice) : error;
    } finally {
      this.locals = callers;
    }
  }
}

/** The `n` of `(! term :named n)`. */
export function nameOf(expression: SExpression): Leaf | undefined {
  if (
    expression.kind !== 'list' ||
    expression.items[0]?.kind !== 'symbol' ||
    expression.items[0].text !== '!'
  )
    return undefined;
  const index = expression.items.findIndex((item) => item.kind === 'keyword' && item.text === ':named');
  return index < 0 ? undefined : symbolOf(expression.items[index + 1], 'a name', expression);
}

export function checkArity(count: number, least: number, most: number, span: Span): void {
  if (count >= least && count <= most) return;
  const wanted =
    count < least ? `${most > least ? 'at least ' : ''}${least}` : `${most > least ? 'at most ' : ''}${most}`;
  throw new SyntaxFault(
    `This takes ${wanted} argument${wanted.endsWith(' 1') || wanted === '1' ? '' : 's'}, not ${count}.`,
    span,
  );
}
