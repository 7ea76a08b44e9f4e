/**
 * Pen-and-paper arithmetic on which the generators accept a draw. Most draws are thrown away and all numbers
 * are tiny, so these are machine integers. Tests hold them against the textbook steps and the solver.
 */

/** `Σ coefficients[i]·vᵢ + offset`; in a system, it is at least 0. */
export interface Form {
  readonly coefficients: readonly number[];
  readonly offset: number;
}

export function contentOf(numbers: readonly number[]): number {
  const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));
  return numbers.reduce(gcd, 0);
}

export function valueOf({ coefficients, offset }: Form, point: readonly number[]): number {
  return coefficients.reduce((sum, a, index) => sum + a * point[index]!, offset);
}

/** The form with these coefficients that has this value at the point. */
export function through(coefficients: readonly number[], point: readonly number[], value: number): Form {
  return { coefficients, offset: value - valueOf({ coefficients, offset: 0 }, point) };
}

/** `p·f + q·g` */
export function sum(p: number, f: Form, q: number, g: Form): Form {
  return {
    coefficients: f.coefficients.map((a, index) => p * a + q * g.coefficients[index]!),
    offset: p * f.offset + q * g.offset,
  };
}

export function negated(form: Form): Form {
  return sum(-1, form, 0, form);
}

export function tightened(form: Form): Form {
  const g = contentOf(form.coefficients) || 1;
  return { coefficients: form.coefficients.map((a) => a / g), offset: Math.floor(form.offset / g) };
}

export function largestNumber(forms: readonly Form[]): number {
  return Math.max(...forms.flatMap(({ coefficients, offset }) => [...coefficients, offset].map(Math.abs)));
}

export function holdsAtOrigin(forms: readonly Form[]): boolean {
  return forms.every(({ offset }) => offset >= 0);
}

/** Whether no form is constant and no two are parallel. */
export function areSkew(forms: readonly Form[]): boolean {
  const parallel = (u: readonly number[], v: readonly number[]): boolean =>
    u.every((a, i) => u.every((b, j) => a * v[j]! === b * v[i]!));
  return forms.every((f, i) => forms.slice(i + 1).every((g) => !parallel(f.coefficients, g.coefficients)));
}

export function boundsOn(forms: readonly Form[], x: number): { lower: Form[]; upper: Form[] } {
  return {
    lower: forms.filter(({ coefficients }) => coefficients[x]! > 0),
    upper: forms.filter(({ coefficients }) => coefficients[x]! < 0),
  };
}

export function isExact(forms: readonly Form[], x: number): boolean {
  const { lower, upper } = boundsOn(forms, x);
  return [lower, upper].some((side) => side.every(({ coefficients }) => Math.abs(coefficients[x]!) === 1));
}

export function shadowOf(forms: readonly Form[], x: number, shade: 'real' | 'dark'): Form[] {
  const { lower, upper } = boundsOn(forms, x);
  const pair = (f: Form, g: Form): Form => {
    const [b, c] = [f.coefficients[x]!, -g.coefficients[x]!];
    const { coefficients, offset } = sum(c, f, b, g);
    return { coefficients, offset: shade === 'real' ? offset : offset - (b - 1) * (c - 1) };
  };
  return [
    ...forms.filter(({ coefficients }) => coefficients[x] === 0),
    ...lower.flatMap((f) => upper.map((g) => pair(f, g))),
  ];
}

export function hasConstantRow(forms: readonly Form[]): boolean {
  return forms.some(({ coefficients }) => coefficients.every((a) => a === 0));
}

/** The rational values of variable x that the forms allow, with all others at the point. */
export function rangeOf(forms: readonly Form[], x: number, point: readonly number[]): [number, number] {
  const { lower, upper } = boundsOn(forms, x);
  // Quotients of such small integers are rounded too finely to cross an integer or each other.
  const root = (form: Form): number => -valueOf(form, point.with(x, 0)) / form.coefficients[x]!;
  return [Math.max(...lower.map(root)), Math.min(...upper.map(root))];
}

/** How many integers a range holds; 0 or less if it holds none. */
export function widthOf([least, most]: readonly [number, number]): number {
  return Math.floor(most) - Math.ceil(least) + 1;
}
