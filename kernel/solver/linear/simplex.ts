import type { Budget } from '../../algebra/budget.js';
import { Bounds } from './bounds.js';
import { type Form, coefficientOf } from './form.js';
import { type Int, abs, divides, floorDiv, multiply, subtract } from './int.js';
import { Conflict, type Reason, both } from './reason.js';
import type { Limit, Strip } from './strip.js';
import { Tableau, type TableauRow } from './tableau.js';

/** How many pivots a variable may follow the greedy rule before Bland's, which cannot cycle, takes over. */
const GREEDY_PIVOTS = 4;

/**
 * The exact simplex method over the rationals, on variables with limits. Limits can be added and taken back,
 * and the pivots already made are kept. A variable that is not basic is always within its limits.
 */
export class Simplex {
  readonly tableau: Tableau;
  readonly bounds = new Bounds();

  /** The variables below `size` exist from the start. */
  constructor(
    size: number,
    private readonly budget: Budget,
  ) {
    this.tableau = new Tableau(budget);
    for (let x = 0; x < size; x++) {
      this.tableau.addVariable();
      this.bounds.addVariable();
    }
  }

  /** A variable that equals the form. */
  variableFor(form: Form): number {
    if (form.variables.length === 1 && form.coefficients[0] === 1) return form.variables[0]!;
    this.bounds.addVariable();
    return this.tableau.define(form);
  }

  /** Puts a strip's limits on the variable that stands for its form. */
  confine(x: number, { lower, upper }: Strip): Conflict | undefined {
    return (lower && this.restrict(x, false, lower)) ?? (upper && this.restrict(x, true, upper));
  }

  restrict(x: number, isUpper: boolean, limit: Limit): Conflict | undefined {
    const facing = (isUpper ? this.bounds.lower : this.bounds.upper)[x];
    if (facing && (isUpper ? limit.value < facing.value : limit.value > facing.value)) {
      return new Conflict(both(limit.reason, facing.reason));
    }
    if (!this.bounds.tighten(x, isUpper, limit)) return undefined;
    const row = this.tableau.rows[x];
    const value = this.tableau.values[x]!;
    if (row) this.tableau.touch(row);
    else if (isUpper ? value > limit.value : value < limit.value) this.tableau.move(x, limit.value);
    return undefined;
  }

  isIntegral(x: number): boolean {
    const row = this.tableau.rows[x];
    return !row || row.denominator === 1 || divides(row.denominator, row.numerator);
  }

  floor(x: number): Int {
    return floorDiv(this.tableau.numerator(x), this.tableau.denominator(x));
  }

  /** Moves to a point within all limits, or finds limits that contradict each other. */
  check(): Conflict | undefined {
    const patience = GREEDY_PIVOTS * this.tableau.values.length;
    for (let pivots = 0; ; pivots++) {
      const bland = pivots > patience;
      const row = this.violatedRow(bland);
      if (!row) return undefined;
      const rising = this.violation(row) < 0;
      const target = (rising ? this.bounds.lower : this.bounds.upper)[row.basic]!;
      const entering = this.entering(row, rising, bland);
      if (entering < 0) return new Conflict(both(target.reason, this.obstacles(row, rising)));
      this.tableau.pivot(row, entering, target.value);
    }
  }

  /** From a point within the limits, moves x as far up or down as it goes. False if it goes on for ever. */
  optimize(x: number, rising: boolean): boolean {
    const patience = GREEDY_PIVOTS * this.tableau.values.length;
    for (let pivots = 0; ; pivots++) {
      const row = this.tableau.rows[x];
      if (!row) {
        if (!this.canMove(x, rising)) return true;
        if (!this.advance(x, rising)) return false;
        continue;
      }
      const entering = this.steepest(row, rising, pivots > patience);
      if (entering < 0) return true;
      if (!this.advance(entering, coefficientOf(row.form, entering) > 0 === rising)) return false;
    }
  }

  /** Negative below the lower limit, positive above the upper. */
  private violation({ basic, numerator, denominator }: TableauRow): number {
    const lower = this.bounds.lower[basic];
    if (lower && numerator < multiply(lower.value, denominator)) return -1;
    const upper = this.bounds.upper[basic];
    return upper && numerator > multiply(upper.value, denominator) ? 1 : 0;
  }

  private violatedRow(bland: boolean): TableauRow | undefined {
    const { changed } = this.tableau;
    this.budget.tick(1 + changed.length);
    let best: TableauRow | undefined;
    let bestScore = -Infinity;
    let kept = 0;
    for (const row of changed) {
      const side = this.violation(row);
      row.listed = side !== 0;
      if (side === 0) continue;
      changed[kept++] = row;
      const score = bland ? -row.basic : this.distance(row, side);
      if (!best || score > bestScore) {
        best = row;
        bestScore = score;
      }
    }
    changed.length = kept;
    return best;
  }

  /** The square of the distance to the violated limit, roughly. It only orders the pivots. */
  private distance({ basic, numerator, denominator, form }: TableauRow, side: number): number {
    const target = (side < 0 ? this.bounds.lower : this.bounds.upper)[basic]!;
    const gap = Number(numerator) - Number(target.value) * Number(denominator);
    let length = 0;
    for (const a of form.coefficients) length += Number(a) * Number(a);
    return (gap * gap) / length || 0;
  }

  private canMove(x: number, rising: boolean): boolean {
    return (rising ? this.bounds.upper : this.bounds.lower)[x]?.value !== this.tableau.values[x];
  }

  /** A variable that can move the row. One without limits never leaves again, and a rare one makes little fill. */
  private entering({ form }: TableauRow, rising: boolean, bland: boolean): number {
    let best = -1;
    let bestPrice = Infinity;
    let bestSize: Int = 0;
    for (let i = 0; i < form.variables.length; i++) {
      const x = form.variables[i]!;
      const a = form.coefficients[i]!;
      if (!this.canMove(x, a > 0 === rising)) continue;
      if (bland) return x;
      const isFree = !this.bounds.lower[x] && !this.bounds.upper[x];
      const price = this.tableau.columns[x]!.length + (isFree ? 0 : this.tableau.values.length);
      if (price < bestPrice || (price === bestPrice && abs(a) > bestSize)) {
        best = x;
        bestPrice = price;
        bestSize = abs(a);
      }
    }
    return best;
  }

  private steepest({ form }: TableauRow, rising: boolean, bland: boolean): number {
    let best = -1;
    let bestSize: Int = 0;
    for (let i = 0; i < form.variables.length; i++) {
      const a = form.coefficients[i]!;
      if (abs(a) <= bestSize || !this.canMove(form.variables[i]!, a > 0 === rising)) continue;
      best = form.variables[i]!;
      bestSize = abs(a);
      if (bland) break;
    }
    return best;
  }

  /** The limits that keep each variable of the row from moving it. */
  private obstacles({ form }: TableauRow, rising: boolean): Reason {
    const { lower, upper } = this.bounds;
    return form.variables.map((x, i) => (form.coefficients[i]! > 0 === rising ? upper : lower)[x]!.reason);
  }

  /** Moves x until it or a basic variable meets a limit. False if none does. */
  private advance(x: number, rising: boolean): boolean {
    const { lower, upper } = this.bounds;
    let stop = (rising ? upper : lower)[x];
    let blocker: TableauRow | undefined;
    // The longest step allowed so far is room/rate.
    let room = stop ? abs(subtract(stop.value, this.tableau.values[x]!)) : 0;
    let rate: Int = 1;
    this.budget.tick(1 + 4 * this.tableau.columns[x]!.length);
    for (const row of this.tableau.columns[x]!) {
      const a = coefficientOf(row.form, x);
      const limit = (a > 0 === rising ? upper : lower)[row.basic];
      if (!limit) continue;
      const gap = abs(subtract(multiply(limit.value, row.denominator), row.numerator));
      const step = multiply(gap, rate);
      const allowed = multiply(room, abs(a));
      if (stop && (step > allowed || (step === allowed && (!blocker || blocker.basic < row.basic)))) continue;
      stop = limit;
      blocker = row;
      room = gap;
      rate = abs(a);
    }
    if (!stop) return false;
    if (blocker) this.tableau.pivot(blocker, x, stop.value);
    else this.tableau.move(x, stop.value);
    return true;
  }
}
