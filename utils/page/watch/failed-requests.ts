import { isRetryable } from '../../core/statuses';
import type { FailedRequest, RequestRole } from '../../model/reading/reading';
import type { Activity } from './activity';
import { asksForRows, type Work } from './work';

/** A 4xx status that is neither retryable nor a request to log in. Third-party widgets often get these. */
const isRefusal = (status: number): boolean => status >= 400 && status !== 401 && !isRetryable(status);

/** Whether a refused request asked for rows that are still to come, though others are on screen. */
function askedForLaterRows(work: Work, role: RequestRole | undefined): boolean {
  const { request, isOneOfMany } = work;
  if (!request || role === 'background') return false;
  // Parallel requests of one kind usually fetch the details of one row each, not more rows.
  if (role === 'feeds') return !isOneOfMany || asksForRows(work);
  return request.own && request.forLaterPart;
}

/** Whether a refused request is why no rows came. `isFirstLoad`: the page has been neither pressed nor scrolled. */
function explainsMissingRows(work: Work, role: RequestRole | undefined, isFirstLoad: boolean): boolean {
  if (askedForLaterRows(work, role)) return true;
  if (role === 'background' || role === 'idle' || role === 'fails') return false;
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

  /** A refusal counts as a failure only if it explains why rows are missing. */
  private refusalCounts(exact: string, work: Work, advanced: boolean, isFirstLoad: boolean): boolean {
    const role = this.activity.habits[work.key];
    if (!advanced) return explainsMissingRows(work, role, isFirstLoad);
    if (askedForLaterRows(work, role)) return false;
    // The rows came without it, so it is a side request.
    this.failures.delete(exact);
    if (!role) this.activity.learn(work.key, 'fails');
    return false;
  }

  private faultCounts(exact: string, work: Work, status: number, mayExplainNoRows: boolean): boolean {
    const role = this.activity.habits[work.key];
    if (role === 'feeds' || asksForRows(work)) return true;
    if (role === 'background' || role === 'idle') return false;
    if (mayExplainNoRows) return true;
    // It may fill in the rows, or be a broken widget: worth one more try, but not the whole run.
    this.failures.delete(exact);
    if (!work.request?.own || status === 401 || role === 'fails') return false;
    this.activity.learn(work.key, 'fails');
    return true;
  }
}
