/** Edits between two words, a swap of neighbours counting as one. */
function distance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) =>
    Array.from({ length: b.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i]![j] = Math.min(
        table[i - 1]![j]! + 1,
        table[i]![j - 1]! + 1,
        table[i - 1]![j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? table[i - 2]![j - 2]! + 1 : Infinity,
      );
    }
  }
  return table[a.length]![b.length]!;
}

/** The candidate that the word most likely misspells or abbreviates, if any is close. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 40) return undefined;
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = typed.length < 3 ? 1 : typed.length < 6 ? 2 : 3;
  for (const candidate of candidates) {
    if (candidate.length > 40) continue;
    const known = candidate.toLowerCase();
    const edits = typed.length >= 4 && known.startsWith(typed) ? 1 : distance(typed, known);
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}
