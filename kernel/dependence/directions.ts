/** Finds the direction vectors of a pair of accesses, by refining one loop after another. */
import type { Budget } from '../algebra/budget.js';
import { type Model, holdsAt } from '../algebra/evaluate.js';
import type { Access } from './nest.js';
import { pointOf } from './point.js';
import { type Collision, type Direction, type LabelledRow, orderRow } from './system.js';

export interface Test {
  /** A refuted vector may stop short: it then stands for every way to go on. */
  readonly direction: readonly Direction[];
  readonly rows: readonly LabelledRow[];
  /** Nothing, if the system is refuted. */
  readonly point: Model | undefined;
}

/**
 * The source must run first. So a vector is `=` in some outer loops and then `<`, in the loop that carries the
 * dependence; or it is all `=`, and the source stands earlier in the text. The tests cover these cases once each.
 */
export function* testsOf(
  source: Access,
  sink: Access,
  collision: Collision,
  budget: Budget,
): Generator<Test> {
  const { shared } = collision;
  function* refine(direction: readonly Direction[], known?: Model): Generator<Test> {
    const order = direction.map((sign, depth) => orderRow(shared[depth]!, sign));
    const rows = [...collision.rows, ...order];
    budget.tick(rows.length);
    const point =
      known && holdsAt(order.at(-1)!.formula, known)
        ? known
        : pointOf(
            rows.map(({ formula }) => formula),
            budget,
          );
    if (!point || direction.length === shared.length) yield { direction, rows, point };
    else for (const sign of ['<', '=', '>'] as const) yield* refine([...direction, sign], point);
  }
  const same = (length: number): Direction[] => Array<Direction>(length).fill('=');
  for (let depth = source.privateDepth; depth < shared.length; depth++) yield* refine([...same(depth), '<']);
  if (source.site.order < sink.site.order && !excludeEachOther(source, sink))
    yield* refine(same(shared.length));
}

/** One iteration takes only one side of an `if`, even where its condition is unknown. */
function excludeEachOther(a: Access, b: Access): boolean {
  return a.context.branches.some(({ choice, taken }, depth) => {
    const other = b.context.branches[depth];
    return other?.choice === choice && other.taken !== taken;
  });
}
