/** Edits from one word to the other, where swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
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

/** The known word that this one is a slip for, or a longer or shorter form of. */
export function closest(word: string, known: string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 200);
  const allowed = typed.length > 5 ? 2 : 1;
  const distances = known.map((one) => editDistance(typed, one.toLowerCase()));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  if (least <= allowed && least < typed.length) return known[distances.indexOf(least)];
  return known.find(
    (one) => Math.min(one.length, typed.length) > 3 && (typed.startsWith(one) || one.startsWith(typed)),
  );
}

/** ", did you mean fields?", or nothing. */
export function didYouMean(word: string, known: string[]): string {
  const meant = closest(word, known);
  return meant ? `, did you mean ${meant}?` : '';
}
