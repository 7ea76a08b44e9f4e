/** The functions whose effects are known without their text. */

const MATH = `acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs fdim
  floor fma fmax fmin fmod hypot ldexp llround log log10 log1p log2 lround nearbyint pow remainder rint round sin
  sinh sqrt tan tanh tgamma trunc`;

const PURE: ReadonlySet<string> = new Set([
  ...MATH.split(/\s+/).flatMap((name) => [name, `${name}f`, `${name}l`]),
  ...['isnan', 'isinf', 'isfinite', 'signbit'],
]);

/** `min`, `max` and `abs` are exact on integers. The others are only known to have no effect. */
export function pureKind(name: string, operands: number): 'min' | 'max' | 'abs' | 'opaque' | undefined {
  if (/^(?:min|MIN|max|MAX)$/.test(name) && operands >= 2) return /min/i.test(name) ? 'min' : 'max';
  if (/^(?:l{0,2}abs|ABS)$/.test(name) && operands === 1) return 'abs';
  return PURE.has(name) ? 'opaque' : undefined;
}

/** These have effects, but on none of the program's sizes. */
export function leavesSizes(name: string): boolean {
  return /^(?:malloc|calloc|aligned_alloc|free|printf|puts)$/.test(name);
}
