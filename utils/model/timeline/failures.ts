// Which of the page's failed requests the rows depend on.
import { isRetryable } from '../../core/statuses';
import type { FailedRequest } from '../reading/reading';
import { asksForRows, isOwn, type PageState, type Started } from './state';

/** `once`: it is worth one more try, but not the whole run. `aside`: the rows came without it. */
export type Bearing = 'counts' | 'once' | 'aside' | 'open' | 'dropped';

/** Third-party widgets often get a 4xx, so one counts only if it explains why rows are missing. */
function bearingOfRefusal(work: Started, state: PageState, hasRows: boolean): Bearing {
  const [role, own] = [state.habits[work.key], isOwn(work, state)];
  // Parallel requests of one kind usually fetch the details of one row each, not more rows.
  const fedRows = role === 'feeds' && (!work.isOneOfMany || asksForRows(work));
  const namesLaterRows = role !== 'feeds' && role !== 'background' && own && Boolean(work.request?.isForLaterPart);
  if (fedRows || namesLaterRows) return hasRows ? 'open' : 'counts';
  if (hasRows) return 'aside';
  if (role === 'background' || role === 'idle' || role === 'fails') return 'open';
  const explainsLack = work.cause === 'press' ? own || asksForRows(work) : !state.inputs && own && asksForRows(work);
  return explainsLack ? 'counts' : 'open';
}

function isRefused({ status, retryAfter, wall, error }: FailedRequest): boolean {
  return (status >= 400 && status !== 401 && !isRetryable(status, retryAfter)) || Boolean(wall) || Boolean(error);
}

/** `hasRows` says whether new rows came all the same. */
export function bearingOf(work: Started, failed: FailedRequest, state: PageState, hasRows: boolean): Bearing {
  if (isRefused(failed)) return bearingOfRefusal(work, state, hasRows);
  const role = state.habits[work.key];
  if (role === 'feeds' || asksForRows(work)) return 'counts';
  if (role === 'background' || role === 'idle') return 'open';
  if (!hasRows && (work.cause || !state.inputs)) return 'counts';
  // It may fill in the rows, or be a broken widget.
  return isOwn(work, state) && failed.status !== 401 && role !== 'fails' ? 'once' : 'dropped';
}

export function failureIn(state: PageState, hasRows: boolean): FailedRequest | null {
  for (const { work, failed } of state.failures.values()) {
    if (['counts', 'once'].includes(bearingOf(work, failed, state, hasRows))) return failed;
  }
  return null;
}

/** Whether a request that is known to bring rows has failed. A mere lack of rows blames no other. */
export const hasFailedFeed = (state: PageState): boolean =>
  [...state.failures.values()].some(
    ({ work, failed }) => bearingOf(work, failed, state, !isRefused(failed)) === 'counts',
  );
