/** How much work a set of equations is. */
import { type Form, contentOf, largestNumber, sum, tightened } from './forms.js';

/**
 * The number of balanced-mod steps that solve the equations, always taking the smallest coefficient. There is
 * none if a tie, or the side on which terms are written, makes that number a matter of choice, if a number outgrows `limit`, or if an equation is
 * unsolvable or follows from the others.
 */
export function balancedSteps(given: readonly Form[], limit: number): number | undefined {
  let equations = given;
  for (let steps = 0; ;) {
    if (equations.length === 0) return steps;
    if (largestNumber(equations) > limit) return undefined;
    if (equations.some(({ coefficients, offset }) => offset % contentOf(coefficients) !== 0))
      return undefined;
    equations = equations.map(tightened);
    const pivots = smallestCoefficients(equations);
    const { equation, x } = pivots[0]!;
    const a = equation.coefficients[x]!;
    const isLast = Math.abs(a) === 1 && equations.length === 1;
    if (pivots.length > 1 && !isLast) return undefined;
    if (Math.abs(a) === 1) {
      equations = equations.filter((other) => other !== equation).map((f) => substitute(f, x, equation));
    } else {
      const m = Math.abs(a) + 1;
      // The residue of m/2 is the one that does not change sign with the equation.
      if (equation.coefficients.some((b) => Math.abs(b % m) * 2 === m)) return undefined;
      const residues = residuesOf(equation, m);
      equations = equations.map((f) =>
        substitute({ ...f, coefficients: [...f.coefficients, 0] }, x, residues),
      );
      steps += 1;
    }
  }
}

function smallestCoefficients(equations: readonly Form[]): { equation: Form; x: number }[] {
  const all = equations.flatMap((equation) =>
    equation.coefficients.flatMap((a, x) => (a === 0 ? [] : [{ equation, x, size: Math.abs(a) }])),
  );
  const smallest = Math.min(...all.map(({ size }) => size));
  return all.filter(({ size }) => size === smallest);
}

/** `Σ (aᵢ bmod m)·xᵢ − m·σ − (c bmod m)` for `Σ aᵢ·xᵢ = c`. */
function residuesOf({ coefficients, offset }: Form, m: number): Form {
  const residue = (a: number): number => a - m * Math.floor((2 * a + m) / (2 * m));
  return { coefficients: [...coefficients.map(residue), -m], offset: -residue(-offset) };
}

/** Removes x by an equation in which its coefficient is ±1. */
function substitute(form: Form, x: number, equation: Form): Form {
  return sum(1, form, -form.coefficients[x]! * equation.coefficients[x]!, equation);
}
