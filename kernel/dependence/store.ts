/** What the scalar variables hold as the text is read from top to bottom. */
import { type Variable, monomial } from '../algebra/linear.js';
import type { Declared } from '../language/c/syntax.js';
import { type Value, affine, isAffine } from './integers.js';

export class Store {
  /** An unknown for each value that a variable had when nothing was known of it. */
  readonly sizes = new Map<Variable, Declared>();
  /** The variables that change in the current nest. One of them cannot be a size. */
  changing: ReadonlySet<Declared> = new Set();
  private readonly values = new Map<Declared, { readonly value: Value; readonly calls: number }>();
  private readonly addressed = new Set<Declared>();
  private readonly assigned: Declared[] = [];
  private calls = 0;

  read(variable: Declared): Value {
    const { name, sort, storage, constant } = variable;
    if (sort === 'other') return { cause: { kind: 'type', name } };
    const entry = this.values.get(variable);
    const exposed = !constant && (storage !== 'local' || this.addressed.has(variable));
    const known = entry && (!exposed || entry.calls === this.calls) ? entry.value : undefined;
    if (known && isAffine(known)) return known;
    if (this.changing.has(variable)) return known ?? { cause: { kind: 'assigned', name } };
    const size = `size${this.sizes.size}`;
    const value = affine(monomial(size), sort === 'unsigned');
    this.sizes.set(size, variable);
    this.values.set(variable, { value, calls: this.calls });
    return value;
  }

  write(variable: Declared, value: Value): void {
    this.values.set(variable, { value, calls: this.calls });
    this.assigned.push(variable);
  }

  forget(variables: Iterable<Declared>): void {
    for (const variable of variables) this.values.delete(variable);
  }

  /** For code that may or may not run: afterwards, nothing is known of what it assigns. */
  perhaps<T>(work: () => T): T {
    const mark = this.assigned.length;
    const result = work();
    this.forget(this.assigned.splice(mark));
    return result;
  }

  takeAddress(variable: Declared): void {
    this.addressed.add(variable);
  }

  /** Code that we cannot see has run. It may have changed any variable that it can reach. */
  callUnknown(): void {
    this.calls += 1;
  }

  writeThroughPointer(): void {
    if (this.addressed.size > 0) this.callUnknown();
  }
}
