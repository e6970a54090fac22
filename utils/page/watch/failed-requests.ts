import { isRetryable } from '../../core/statuses';
import type { FailedRequest, RequestRole } from '../../model/reading/reading';
import type { Activity } from './activity';
import { asksForRows, type Work } from './work';

/** A 4xx answer that neither passes by itself nor asks for a login. Widgets get these all the time. */
const isRefusal = (status: number): boolean => status >= 400 && status !== 401 && !isRetryable(status);

/** Whether a refused request asked for rows that are still to come, though others are on show. */
function askedAhead(work: Work, habit: RequestRole | undefined): boolean {
  const { request, isOneOfMany } = work;
  if (!request || habit === 'background') return false;
  // Requests that go out side by side fill in rows, one each.
  if (habit === 'feeds') return !isOneOfMany || asksForRows(work);
  return request.own && request.forLaterPart;
}

/** Whether a refused request is why no rows came. `isFirstLoad`: the page has been neither pressed nor scrolled. */
function keptRowsAway(work: Work, habit: RequestRole | undefined, isFirstLoad: boolean): boolean {
  if (askedAhead(work, habit)) return true;
  if (habit === 'background' || habit === 'idle' || habit === 'fails') return false;
  const isOwn = Boolean(work.request?.own);
  if (work.pressed) return isOwn || asksForRows(work);
  return isFirstLoad && isOwn && asksForRows(work);
}

/** The page's requests that failed and have not been made again with success. */
export class FailedRequests {
  private readonly failures = new Map<string, { work: Work; failed: FailedRequest }>();

  constructor(private readonly activity: Pick<Activity, 'habits' | 'learn'>) {}

  add(exact: string, work: Work, failed: FailedRequest): void {
    this.failures.set(exact, { work, failed });
  }

  delete(exact: string): void {
    this.failures.delete(exact);
  }

  clear(): void {
    this.failures.clear();
  }

  /** One that the rows depend on. `advanced` says whether new rows came all the same. */
  find(advanced: boolean, isFirstLoad: boolean): FailedRequest | null {
    for (const [exact, { work, failed }] of this.failures) {
      const counts = isRefusal(failed.status)
        ? this.refusalCounts(exact, work, advanced, isFirstLoad)
        : this.faultCounts(exact, work, failed.status, !advanced && (work.prompted || isFirstLoad));
      if (counts) return failed;
    }
    return null;
  }

  /** A refusal counts only where it kept rows away. */
  private refusalCounts(exact: string, work: Work, advanced: boolean, isFirstLoad: boolean): boolean {
    const habit = this.activity.habits[work.key];
    if (!advanced) return keptRowsAway(work, habit, isFirstLoad);
    if (askedAhead(work, habit)) return false;
    // The rows came without it, so it is a side request.
    this.failures.delete(exact);
    if (!habit) this.activity.learn(work.key, 'fails');
    return false;
  }

  private faultCounts(exact: string, work: Work, status: number, mayExplainNoRows: boolean): boolean {
    const habit = this.activity.habits[work.key];
    if (habit === 'feeds' || asksForRows(work)) return true;
    if (habit === 'background' || habit === 'idle') return false;
    if (mayExplainNoRows) return true;
    // It may fill in the rows, or be a broken widget: worth one more try, but not the whole run.
    this.failures.delete(exact);
    if (!work.request?.own || status === 401 || habit === 'fails') return false;
    this.activity.learn(work.key, 'fails');
    return true;
  }
}
