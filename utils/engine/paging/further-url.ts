/** Continues two addresses that differ only in one number that rises. */
export function furtherUrl(before: string, last: string): string | undefined {
  const [earlier, later] = [before.split(/(\d+)/), last.split(/(\d+)/)];
  const changed = later.flatMap((part, i) => (part === earlier[i] ? [] : [i]));
  const [at] = changed;
  if (earlier.length !== later.length || changed.length !== 1 || at === undefined) return undefined;
  const step = Number(later[at]) - Number(earlier[at]);
  const number = Number(later[at]) + step;
  return step > 0 && Number.isSafeInteger(number) ? later.with(at, String(number)).join('') : undefined;
}
