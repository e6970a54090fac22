import { VisitError } from '../../model/run/errors';
import type { Matcher } from '../../model/run/finish-records';
import { offscreen } from '../browser/offscreen';

const MAX_OVERRUNS = 3;
const RESET_AFTER_MS = 60_000;

const overruns = new Map<string, number>();

/** Runs a field's pattern in a worker that can be stopped. A pattern that keeps timing out is refused at once. */
export const matchPattern: Matcher = async (field, pattern, texts) => {
  const count = overruns.get(pattern) ?? 0;
  const matches = count < MAX_OVERRUNS ? await offscreen('match', { pattern, texts }) : null;
  if (matches) return matches;
  if (!overruns.has(pattern)) setTimeout(() => overruns.delete(pattern), RESET_AFTER_MS);
  overruns.set(pattern, (overruns.get(pattern) ?? 0) + 1);
  throw new VisitError({ code: 'slow-pattern', field }, { loaded: true });
};
