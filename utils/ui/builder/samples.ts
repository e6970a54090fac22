import { isFilled } from '../../model/recipe/fields';
import type { Value } from '../../model/run/types';
import { readableText } from '../../model/table/readable';

const MAX_SAMPLES = 3;
const NO_VALUE = '–';

/** The values of the first rows, so that the columns line up. A column that is empty there shows its first values. */
export function samplesOf(values: Value[]): string[] {
  const first = values.slice(0, MAX_SAMPLES);
  if (first.some(isFilled)) return first.map((value) => (isFilled(value) ? readableText(value) : NO_VALUE));
  const later = values.filter(isFilled).slice(0, MAX_SAMPLES - 1);
  return later.length ? ['…', ...later.map(readableText)] : [];
}
