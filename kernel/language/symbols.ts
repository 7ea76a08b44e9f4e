/** Every spelling of an operator, mapped to the plain one. */

function table(spellings: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(spellings).flatMap(([plain, others]) =>
      others.split(' ').map((other) => [other, plain] as const),
    ),
  );
}

export const SYMBOLS = table({
  '<=': '<= ≤ ⩽ ≦ \\le \\leq \\leqslant \\leqq',
  '>=': '>= ≥ ⩾ ≧ \\ge \\geq \\geqslant \\geqq',
  '<': '< \\lt',
  '>': '> \\gt',
  '=': '= ==',
  '!=': '!= ≠ \\ne \\neq',
  '≡': '≡ \\equiv',
  '+': '+',
  '-': '- − – ‐ ‑',
  '*': '* · × ⋅ ∗ ∙ \\cdot \\times \\ast',
  '/': '/ ÷ ∕ \\div',
  '^': '^ **',
  div: '//',
  mod: '% \\bmod \\mod',
  '|': '| ∣ \\mid \\vert',
  '∤': '∤ \\nmid',
  not: '! ¬ \\neg \\lnot',
  and: '&& ∧ \\land \\wedge',
  or: '|| ∨ \\lor \\vee',
  '->': '-> ==> → ⇒ ⟹ ⟶ \\to \\rightarrow \\Rightarrow \\implies \\Longrightarrow',
  '<->': '<-> <=> ↔ ⇔ ⟺ \\leftrightarrow \\Leftrightarrow \\iff \\Longleftrightarrow',
  exists: '∃ \\exists',
  forall: '∀ \\forall',
  true: '⊤ \\top',
  false: '⊥ \\bot',
  '(': '(',
  ')': ')',
  '{': '{',
  '}': '}',
  '⌊': '⌊ \\lfloor',
  '⌋': '⌋ \\rfloor',
  '⌈': '⌈ \\lceil',
  '⌉': '⌉ \\rceil',
  '\\lvert': '\\lvert',
  '\\rvert': '\\rvert',
  '\\frac': '\\frac \\dfrac \\tfrac',
  '\\pmod': '\\pmod',
  ',': ',',
  ':': ': \\colon',
  '..': '..',
  '.': '.',
});

const MEMBERSHIP = 'Write `nat x` or `int x`, and a range as `1 <= x <= 9`.';
const INDEX = 'Group with round brackets, and write an indexed variable as `a1` or `a_i`.';

/** Spellings that are refused, with the cause and the advice. */
export const MISSPELLINGS: ReadonlyMap<string, readonly [string, string]> = new Map([
  ['=>', ['`=>` could mean "at least" or "implies".', 'Write `>=` for "at least", or `->` for "implies".']],
  ['=<', ['`=<` is not an operator.', 'Write `<=`.']],
  ['<>', ['`<>` is not an operator.', 'Write `!=`.']],
  ['/=', ['`/=` is not an operator.', 'Write `!=`.']],
  [':=', ['There are no assignments, only constraints.', 'Write `=`.']],
  ['<<', ['`<<` is not an operator.', 'Write `<`, or for a shift multiply by `2^k`.']],
  ['>>', ['`>>` is not an operator.', 'Write `>`, or for a shift write `div 2^k`.']],
  ['&', ['A single `&` is not an operator.', 'Write `and`.']],
  ['~', ['`~` is not an operator.', 'Write `not`.']],
  ['[', ['Square brackets have no meaning here.', INDEX]],
  [']', ['Square brackets have no meaning here.', INDEX]],
  ['∈', ['There are no sets.', MEMBERSHIP]],
  ['\\in', ['There are no sets.', MEMBERSHIP]],
]);

/** What `\le` and the like complete to. */
export const COMPLETIONS: ReadonlyMap<string, string> = table({
  '≤': '\\le \\leq',
  '≥': '\\ge \\geq',
  '≠': '\\ne \\neq',
  '≡': '\\equiv',
  '·': '\\cdot',
  '×': '\\times',
  '∣': '\\mid',
  '∤': '\\nmid',
  '¬': '\\neg \\lnot \\not',
  '∧': '\\land \\wedge \\and',
  '∨': '\\lor \\vee \\or',
  '→': '\\to \\implies',
  '↔': '\\iff',
  '∃': '\\exists',
  '∀': '\\forall',
  '⌊': '\\lfloor',
  '⌋': '\\rfloor',
  '⌈': '\\lceil',
  '⌉': '\\rceil',
});
