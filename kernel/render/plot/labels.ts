/** The labels of a plane's lines. One that finds no room is shortened, and the key then spells it out. */
import type { Line } from '../document.js';
import { FONT_SIZE, letter, text } from './lettering.js';
import { type Place, type Segment, type Shape, findPlace, overlap } from './placement.js';
import { COLOURS, arrow, moved, polygons, towards } from './svg.js';

export interface Label {
  readonly segment: Segment;
  /** From the fullest to the shortest. */
  readonly wordings: readonly Line[];
  readonly colour: string;
  /** The side that the line allows, which gets an arrow. The label prefers the other. */
  readonly allowed?: 1 | -1 | undefined;
}

export interface Surroundings {
  /** A label crosses these only as a last resort, and then on a patch of paper. */
  readonly lines: readonly Shape[];
  /** The same, but an arrow may cross these. */
  readonly faint: readonly Shape[];
  /** A label never covers these. */
  readonly marks: readonly Shape[];
  /** A label keeps off these if it can. */
  readonly areas: readonly Shape[];
}

export interface Labelling {
  readonly svg: string;
  /** For each label, the index of the wording that was used. */
  readonly used: readonly (number | undefined)[];
  /** The room that each placed label takes. */
  readonly shapes: readonly Shape[];
}

const HEIGHT = FONT_SIZE + 1;
const PADDING = 10;
const ARROW = 13;
/** The wider gap clears the solutions that lie on the line. */
const GAPS = [3.5, 7];

export function placeLabels(
  labels: readonly Label[],
  { lines, faint, marks, areas }: Surroundings,
): Labelling {
  const shapes: Shape[] = [];
  const drawn: string[] = [];
  const covers = (shape: Shape, others: readonly Shape[]): number =>
    others.filter((other) => overlap(shape, other)).length;

  const put = (label: Label, wording: number, crossing: boolean): Place | undefined => {
    const { segment, wordings, colour, allowed } = label;
    const lettering = letter(wordings[wording]!);
    // Towards an end of the line there is least else to see.
    const cost = ({ shape, clearing, side, along, gap }: Place): number =>
      (crossing ? 2000 * covers(clearing, [...lines, ...faint]) : 0) +
      20 * gap +
      (areas.some((area) => overlap(shape, area)) ? 600 : 0) +
      (side === (allowed ?? -1) ? 250 : 0) +
      Math.abs(Math.min(along + 20, segment.length - along) - lettering.width / 2 - 30);
    const request = { segment, width: lettering.width + PADDING, height: HEIGHT, gaps: GAPS, cost };
    const place = findPlace(
      { ...request, sides: [1, -1] },
      [...marks, ...shapes, ...(crossing ? areas : [])],
      crossing ? [] : [...lines, ...faint],
    );
    if (!place) return undefined;
    shapes.push(place.shape);
    const degrees = (Math.atan2(segment.direction[1], segment.direction[0]) * 180) / Math.PI;
    if (crossing) drawn.push(polygons([place.shape], COLOURS.paper));
    drawn.push(
      moved(place.centre, text(lettering, [0, 0], { 'text-anchor': 'middle', fill: colour }), degrees),
    );
    return place;
  };

  // A short line has the least choice, so it chooses first.
  const results = new Map<Label, { place: Place; wording: number }>();
  for (const label of labels.toSorted((a, b) => a.segment.length - b.segment.length)) {
    const last = label.wordings.length - 1;
    for (let attempt = 0; attempt <= last + 1 && !results.has(label); attempt++) {
      const wording = Math.min(attempt, last);
      const place = put(label, wording, attempt > last);
      if (place) results.set(label, { place, wording });
    }
  }

  const arrows: Shape[] = [];
  for (const label of labels) {
    const { segment, allowed } = label;
    if (!allowed) continue;
    const cost = ({ along }: Place): number => Math.abs(along - (results.get(label)?.place.along ?? 0));
    const request = { segment, width: 12, height: ARROW, gaps: [1], sides: [allowed], cost };
    const taken = [...marks, ...shapes, ...arrows];
    const place = findPlace(request, taken, [...lines, ...faint]) ?? findPlace(request, taken, lines);
    if (!place) continue;
    arrows.push(place.shape);
    const from = towards(segment.start, segment.direction, place.along);
    drawn.push(arrow(from, towards([0, 0], segment.normal, allowed), ARROW));
  }
  return { svg: drawn.join(''), used: labels.map((label) => results.get(label)?.wording), shapes };
}
