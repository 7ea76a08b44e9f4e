/**
 * The generators' source of chance: the small fast counting generator sfc32, in 32-bit integers only.
 * Every exercise that was ever handed out depends on these numbers, so nothing here may change.
 */
export class Random {
  private a = 0;
  private b = 0;
  private c = 0;
  private counter = 1;

  constructor(key: string) {
    for (let index = 0; index < key.length; index++) {
      this.a ^= key.charCodeAt(index);
      // Keys differ in a single digit, which takes a few rounds to reach every bit.
      for (let round = 0; round < 12; round++) this.next();
    }
  }

  /** Both ends are included. */
  between(least: number, most: number): number {
    return least + (this.next() % (most - least + 1));
  }

  /** A number of either sign, with its absolute value in the range. */
  signed(least: number, most: number): number {
    return this.between(least, most) * (this.coin() ? 1 : -1);
  }

  coin(): boolean {
    return this.between(0, 1) === 1;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.map(() => left.splice(this.between(0, left.length - 1), 1)[0]!);
  }

  private next(): number {
    const result = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }
}
