import type { Budget } from '../../../algebra/budget.js';
import { floorDiv } from '../../../algebra/integer.js';
import type { Vector } from './vertices.js';

export function reduceBasis(given: readonly Vector[], budget: Budget): Vector[] {
  const b = [...given];
  const n = b.length;
  const d = [1n];
  const l = b.map(() => b.map(() => 0n));
  for (let k = 0; k < n; k++) {
    budget.tick(n * n);
    for (let j = 0; j <= k; j++) {
      let u = b[k]!.reduce((sum, a, i) => sum + a * b[j]![i]!, 0n);
      for (let i = 0; i < j; i++) u = (d[i + 1]! * u - l[k]![i]! * l[j]![i]!) / d[i]!;
      if (j < k) l[k]![j] = u;
      else d[k + 1] = u;
    }
  }
  const reduce = (k: number, j: number): void => {
    const q = floorDiv(2n * l[k]![j]! + d[j + 1]!, 2n * d[j + 1]!);
    if (q === 0n) return;
    b[k] = b[k]!.map((a, i) => a - q * b[j]![i]!);
    l[k]![j]! -= q * d[j + 1]!;
    for (let i = 0; i < j; i++) l[k]![i]! -= q * l[j]![i]!;
  };
  for (let k = 1; k < n;) {
    budget.tick(4 * n);
    reduce(k, k - 1);
    const m = l[k]![k - 1]!;
    const swapped = d[k + 1]! * d[k - 1]! + m * m;
    if (4n * swapped >= 3n * d[k]! * d[k]!) {
      for (let j = k - 2; j >= 0; j--) reduce(k, j);
      k++;
      continue;
    }
    [b[k], b[k - 1]] = [b[k - 1]!, b[k]!];
    for (let j = 0; j < k - 1; j++) [l[k]![j], l[k - 1]![j]] = [l[k - 1]![j]!, l[k]![j]!];
    const next = swapped / d[k]!;
    for (let i = k + 1; i < n; i++) {
      const t = l[i]![k]!;
      l[i]![k] = (d[k + 1]! * l[i]![k - 1]! - m * t) / d[k]!;
      l[i]![k - 1] = (next * t + m * l[i]![k]!) / d[k + 1]!;
    }
    d[k] = next;
    k = Math.max(1, k - 1);
  }
  return b;
}
