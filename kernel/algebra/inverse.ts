import { mod } from './integer.js';

/** The x in `[0, m)` with `a·x ≡ 1 (mod m)`, if a and m are coprime. */
export function modularInverse(a: bigint, m: bigint): bigint | undefined {
  let [remainder, nextRemainder, x, nextX] = [m, mod(a, m), 0n, 1n];
  while (nextRemainder !== 0n) {
    const quotient = remainder / nextRemainder;
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [x, nextX] = [nextX, x - quotient * nextX];
  }
  return remainder === 1n ? mod(x, m) : undefined;
}
