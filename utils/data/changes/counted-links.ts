// Fewer rows count up, or change together, by chance.
export const MIN_ROWS = 3;

/** The last number in a link or a part of one. NaN if it has none, or one too long to be a count. */
export const lastNumber = (text: string): number => Number(/(?<!\d)\d{1,6}(?=\D*$)/.exec(text)?.[0]);

export const shareOfSteps = <T>(values: T[], holds: (a: T, b: T) => boolean): number =>
  values.slice(1).filter((value, i) => holds(values[i]!, value)).length / (values.length - 1);

/** Whether the numbers count rows from 0 or 1, in at least this share of their steps. Each page may begin again. */
export const countsRows = (numbers: number[], leastShare: number): boolean =>
  numbers.length >= MIN_ROWS &&
  numbers[0]! <= 1 &&
  shareOfSteps(numbers, (a, b) => b === a + 1 || (a !== b && b === numbers[0])) >= leastShare;
