/** Words and formulas as SVG text, and how much room they take. */
import { abs } from '../../algebra/integer.js';
import type { Variable } from '../../algebra/linear.js';
import { GREEK } from '../../language/names.js';
import type { Line } from '../document.js';
import { printable } from '../escape.js';
import { partsOf, verbatim } from '../names.js';
import { HTML, type Notation, type Sign, TEXT } from '../notation.js';
import { type Attributes, type Pixel, element, escapeXml } from './svg.js';

/** These all have the same widths, so a label that fits in one viewer fits in all. The PNG uses Tinos. */
export const FONTS = 'Tinos, Times New Roman, Liberation Serif, Times, serif';
export const FONT_SIZE = 16;
const SCRIPT = 0.72;

/** A control character switches the style of what follows it. Users' text never holds one. */
const UPRIGHT = '\x01';
const ITALIC = '\x02';
const LOWERED = '\x03';
const RAISED = '\x04';
const STYLES = [UPRIGHT, ITALIC, LOWERED, RAISED];

const SIGNS: Partial<Record<Sign, string>> = { '<': ' < ', '>': ' > ' };
/** The other signs of logic are not in the fonts, so they are written as in a cell. */
const IN_THE_FONTS: readonly Sign[] = [
  '!=',
  '<=',
  '>=',
  '-',
  'negative',
  '*',
  '...',
  'infinity',
  'not',
  'implies',
  'iff',
];

function name(variable: Variable): string {
  const raw = verbatim(variable);
  if (raw !== undefined) return ITALIC + printable(raw) + UPRIGHT;
  const { stem, subscripts, primes } = partsOf(variable);
  const head = ITALIC + (GREEK.get(stem) ?? stem);
  return head + LOWERED + subscripts.join(',') + UPRIGHT + '′'.repeat(primes.length);
}

/** `n·10^exponent` */
export function scientific(n: string, exponent: number): string {
  return `${n === '1' ? '' : `${n}·`}10${RAISED}${`${exponent}`.replace('-', '−')}${UPRIGHT}`;
}

/** A long number is written around a power of ten if it is near one, and otherwise loses its middle. */
function digits(natural: bigint): string {
  const text = `${natural}`;
  if (text.length <= 9) return text;
  const unit = 10n ** BigInt(text.length - 3);
  const round = ((natural + unit / 2n) / unit) * unit;
  const rest = natural - round;
  if (abs(rest) >= 10_000n) return text.length <= 20 ? text : `${text.slice(0, 6)}…${text.slice(-6)}`;
  const leading = `${round}`.replace(/0+$/, '');
  const power = scientific(leading, `${round}`.length - leading.length);
  return rest === 0n ? power : `(${power} ${rest < 0n ? '−' : '+'} ${abs(rest)})`;
}

const LETTERING: Notation = {
  ...TEXT,
  room: 16,
  sign: (sign) => SIGNS[sign] ?? (IN_THE_FONTS.includes(sign) ? HTML : TEXT).sign(sign),
  name,
  letter: name,
  digits,
  juxtapose: (coefficient, factor) => coefficient + (/^[a-z]/.test(factor) ? ' ' : '') + factor,
  power: (base, exponent) => base + RAISED + exponent + UPRIGHT,
  fraction: (numerator, denominator, compound) =>
    TEXT.fraction(numerator, /^[^(].*·/.test(denominator) ? `(${denominator})` : denominator, compound),
  fence: (kind, inside) => (kind === 'abs' ? `|${inside}|` : TEXT.fence(kind, inside)),
};

/** Advances in Times, as shares of the font size. Italic letters are near enough to the upright ones. */
const ADVANCES: readonly (readonly [RegExp, number])[] = [
  [/[ .,·′|]/, 0.25],
  [/[ijlt:;/]/, 0.28],
  [/[frsI()-]/, 0.35],
  [/[acez]/, 0.45],
  [/[\da-ln-vxy–]/, 0.5],
  [/[mw∞]/, 0.76],
  [/[MW]/, 0.95],
  [/\p{Lu}/u, 0.72],
  [/[!-\u052f−≤≥≠]/, 0.57],
];

interface Run {
  readonly style: string;
  text: string;
}

export interface Lettering {
  readonly runs: readonly Run[];
  readonly width: number;
}

function isScript(style: string): boolean {
  return style === LOWERED || style === RAISED;
}

/** What does not fit in `room` pixels gives way to an ellipsis. */
export function letter(line: Line, room = Infinity): Lettering {
  const marked = line.map((inline) => {
    if (typeof inline === 'function') return inline(LETTERING);
    return printable(typeof inline === 'string' ? inline : 'code' in inline ? inline.code : inline.strong);
  });
  const runs: Run[] = [];
  let style = UPRIGHT;
  let width = 0;
  const add = (character: string): void => {
    if (runs.at(-1)?.style === style) runs.at(-1)!.text += character;
    else runs.push({ style, text: character });
    const advance = ADVANCES.find(([pattern]) => pattern.test(character))?.[1] ?? 1;
    width += advance * FONT_SIZE * (isScript(style) ? SCRIPT : 1);
  };
  for (const character of marked.join('')) {
    if (STYLES.includes(character)) style = character;
    else if (width <= room - 2 * FONT_SIZE) add(character);
    else {
      add('…');
      break;
    }
  }
  return { runs, width };
}

/** The text with the middle of its small letters at the given height. */
export function text({ runs, width }: Lettering, [x, y]: Pixel, attributes: Attributes = {}): string {
  let drop = 0;
  const spans = runs.map(({ style, text: content }) => {
    const before = drop;
    drop = style === LOWERED ? 3.5 : style === RAISED ? -5.5 : 0;
    // Viewers disagree on spaces at the ends of a span, unless they are no-break ones.
    const escaped = escapeXml(content.replace(/^ | $|(?<= ) /g, '\u00a0'));
    if (style === UPRIGHT && before === 0) return escaped;
    const shape = {
      dy: drop === before ? undefined : drop - before,
      'font-style': style === ITALIC ? 'italic' : undefined,
      'font-size': isScript(style) ? FONT_SIZE * SCRIPT : undefined,
    };
    return element('tspan', shape, escaped);
  });
  // A viewer that has none of the fonts must still keep to the room that was measured.
  const fitted = { textLength: width, lengthAdjust: 'spacingAndGlyphs' };
  return element('text', { x, y: y + FONT_SIZE * 0.3, ...fitted, ...attributes }, spans.join(''));
}
