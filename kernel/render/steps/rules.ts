/** The formulas of the method, in the letters of the textbooks. */
import * as M from '../math.js';

const letters = (...names: string[]): M.Math => M.separated(names.map(M.letter), '*');
const lessOne = (name: string): M.Math => M.bracketed(M.join(M.letter(name), '-', M.integer(1)));

export const LOWER_BOUND = M.join(letters('beta'), '<=', letters('b', 'x'));
export const UPPER_BOUND = M.join(letters('c', 'x'), '<=', letters('gamma'));
export const REAL_RULE = M.join(letters('c', 'beta'), '<=', letters('b', 'gamma'));
export const DARK_RULE = M.join(
  letters('b', 'gamma'),
  '-',
  letters('c', 'beta'),
  '>=',
  lessOne('b'),
  lessOne('c'),
);
export const GREY_RULE = M.join(letters('b', 'x'), '=', letters('beta'), '+', letters('i'));

/** `⌊(m·b − m − b)/m⌋` */
export function greyLimit(m: M.Math, b: M.Math): M.Math {
  return M.floorOf(M.join(m, '*', b, '-', m, '-', b), m);
}

export const GREY_RANGE = M.join(
  M.integer(0),
  '<=',
  letters('i'),
  '<=',
  greyLimit(letters('m'), letters('b')),
);

export const BALANCED_MOD = M.join(
  ...([letters('a'), 'bmod', letters('m'), '=', letters('a'), '-', letters('m'), '*'] as const),
  (notation) =>
    notation.fence(
      'floor',
      M.join(
        () => notation.fraction(notation.letter('a'), notation.letter('m'), false),
        '+',
        M.value({ numerator: 1n, denominator: 2n }),
      )(notation),
    ),
);

export const TIGHTENING = M.join(
  ...([letters('g', 't'), '<=', letters('c'), 'iff', letters('t'), '<='] as const),
  (notation) => notation.fence('floor', notation.fraction(notation.letter('c'), notation.letter('g'), false)),
);
