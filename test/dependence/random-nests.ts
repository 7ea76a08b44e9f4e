/** Random loop nests, each as C text and as a program that runs. The running shares no code with the kernel. */
import { seeded } from './support.js';

type Variables = Record<string, number>;
interface Expression {
  text: string;
  value: (variables: Variables) => number;
}

export interface Iteration {
  loop: number;
  counter: number;
  up: boolean;
  /** Counts the iterations of all loops, in the order in which they begin. */
  serial: number;
}

export interface Touch {
  /** Counts the statements as they run. */
  time: number;
  label: string;
  text: string;
  element: string;
  writes: boolean;
  iterations: Iteration[];
}

interface Machine {
  variables: Variables;
  iterations: Iteration[];
  trace: Touch[];
  clock: number;
}

interface Statement {
  text: string;
  /** Whether it ended in `continue`. */
  run: (machine: Machine) => boolean;
}

const number = (k: number): Expression => ({ text: k < 0 ? `(${k})` : `${k}`, value: () => k });
const name = (text: string): Expression => ({ text, value: (variables) => variables[text]! });

const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  '%': (a, b) => a % b,
  '>>': (a, b) => a >> b,
  '&': (a, b) => a & b,
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
  '==': (a, b) => Number(a === b),
  '!=': (a, b) => Number(a !== b),
  '&&': (a, b) => Number(!!a && !!b),
  '||': (a, b) => Number(!!a || !!b),
  min: Math.min,
  max: Math.max,
};

const apply = (a: Expression, operator: string, b: Expression): Expression => ({
  text: operator.startsWith('m') ? `${operator}(${a.text}, ${b.text})` : `(${a.text} ${operator} ${b.text})`,
  value: (variables) => OPERATORS[operator]!(a.value(variables), b.value(variables)),
});

export const SIZES = [-1, 0, 1, 2, 3];

/** With `affine` false, it also has products of counters. */
export function randomNest(seed: number, affine: boolean) {
  const { random, pick } = seeded(seed * 7919);
  let [loops, statements, locals] = [0, 0, 0];

  function term(names: string[]): Expression {
    const x = () => name(pick([...names, ...names, 'n']));
    const shifted = () => apply(x(), pick(['+', '-']), number(random(3)));
    if (!affine && random(4) === 0) return apply(x(), '*', shifted());
    return pick([
      ...[x, x, x, shifted, shifted, shifted],
      () => number(random(4) - 1),
      () => apply(apply(number(pick([2, -1, 3])), '*', x()), pick(['+', '-']), x()),
      () => apply(shifted(), pick(['/', '%']), number(pick([2, 3, -2]))),
      () => apply(shifted(), pick(['>>', '&']), number(1)),
    ])();
  }

  function test(names: string[]): Expression {
    const one = () => apply(term(names), pick(['<', '<=', '>', '>=', '==', '!=']), term(names));
    return random(4) === 0 ? apply(one(), pick(['&&', '||']), one()) : one();
  }

  /** `owner` is the depth of the loop that declares the scalar `t`, or 0 if it is shared. */
  function assignment(names: string[], owner: number): Statement {
    const label = `L${++statements}`;
    const reference = () => {
      const array = pick(['a', 'a', 'a', 'b', 'b', 'b', 't']);
      const subscripts = Array.from({ length: { a: 1, b: 2, t: 0 }[array]! }, () => term(names));
      return { array, subscripts, text: array + subscripts.map(({ text }) => `[${text}]`).join('') };
    };
    const [target, read, operator] = [reference(), reference(), pick(['=', '=', '+='])];
    const touched = [read, ...(operator === '=' ? [] : [target]), target];
    return {
      text: `${label}: ${target.text} ${operator} sqrt(${read.text}) + 1;`,
      run(machine) {
        const { variables, iterations, trace } = machine;
        const time = ++machine.clock;
        touched.forEach(({ array, subscripts, text }, k) => {
          const place =
            array === 't' ? iterations[owner - 1]?.serial : subscripts.map(({ value }) => value(variables));
          trace.push({
            time,
            label,
            text,
            element: `${array} ${place}`,
            writes: k === touched.length - 1,
            iterations,
          });
        });
        return false;
      },
    };
  }

  function statement(names: string[], depth: number, owner: number): Statement {
    const choice = random(10);
    if (choice < 4 && depth < 3 && loops < 3) return loop(names, depth, owner);
    if (choice < 8) return assignment(names, owner);
    const condition = test(names);
    const skip: Statement = { text: 'continue;', run: () => true };
    const consequent = random(3) === 0 ? skip : assignment(names, owner);
    const alternative = random(2) === 0 ? assignment(names, owner) : undefined;
    return {
      text: `if (${condition.text}) ${consequent.text}${alternative ? ` else ${alternative.text}` : ''}`,
      run: (machine) =>
        (condition.value(machine.variables) ? consequent : alternative)?.run(machine) ?? false,
    };
  }

  function loop(outer: string[], depth: number, outerOwner: number): Statement {
    const index = loops++;
    const i = 'ijk'[depth]!;
    const step = pick([1, 1, 1, 1, -1, -1, 2, -2, 3]);
    const limit = (near: number, outward: string) =>
      pick([
        () => number(near + random(2)),
        () => number(near + random(2)),
        () => apply(term(outer), outward, number(near + random(2))),
        () => apply(name(pick([...outer, 'n'])), '+', number(Math.sign(near))),
      ])();
    const [low, high] = [limit(-1, 'max'), limit(3, 'min')];
    const [first, last] = step > 0 ? [low, high] : [high, low];
    const relation = (step > 0 ? '<' : '>') + pick(['', '=']);
    const bound = apply(name(i), relation, last);
    const condition = random(6) === 0 ? apply(bound, '&&', apply(name(i), relation, term(outer))) : bound;
    const update =
      Math.abs(step) === 1
        ? pick([`${i}${step > 0 ? '++' : '--'}`, `${i} = ${i} + ${step}`])
        : `${i} += ${step}`;
    const owner = random(4) === 0 ? depth + 1 : outerOwner;
    const local = random(5) === 0 ? { name: `v${++locals}`, start: term([...outer, i]) } : undefined;
    const names = [...outer, i, ...(local ? [local.name] : [])];
    const body = Array.from({ length: statements < 2 ? 1 + random(2) : 1 }, () =>
      statement(names, depth + 1, owner),
    );
    const declarations =
      (owner > depth ? 'double t; ' : '') + (local ? `int ${local.name} = ${local.start.text}; ` : '');
    return {
      text: `for (${pick(['', 'int '])}${i} = ${first.text}; ${condition.text}; ${update}) { ${declarations}\n${body.map(({ text }) => text).join('\n')}\n}`,
      run(machine) {
        const { variables, iterations } = machine;
        for (variables[i] = first.value(variables); condition.value(variables); variables[i] += step) {
          machine.iterations = [
            ...iterations,
            { loop: index, counter: variables[i], up: step > 0, serial: ++machine.clock },
          ];
          if (local) variables[local.name] = local.start.value(variables);
          body.some(({ run }) => run(machine));
        }
        machine.iterations = iterations;
        return false;
      },
    };
  }

  const nest = loop([], 0, 0);
  return {
    text: `assume ${SIZES[0]} <= n <= ${SIZES.at(-1)}\ndouble c[n];\n${nest.text}`,
    trace(n: number) {
      const machine: Machine = { variables: { n }, iterations: [], trace: [], clock: 0 };
      nest.run(machine);
      return machine.trace;
    },
  };
}
