import { Bell } from '../async';
import { isRetryable } from '../crawl/statuses';
import { hash } from '../hash';
import type { FailedRequest, Habit } from '../messages/reading';
import { parseUrl } from '../urls';
import type { HookReport } from './hook/events';
import { isOwnHost, requestKind } from './request-kinds';

/** `confirm`: rows are here, but could still change. `await`: none are. `final`: giving up ends the list. */
export type Need = 'confirm' | 'await' | 'final';

interface Work {
  key: string;
  startedAt: number;
  /** Set for a timer. */
  delayMs?: number;
  request?: { url: string; exact: string; own: boolean; paging: boolean; socket: boolean };
  /** Began as the answer to a press or a scroll. */
  prompted: boolean;
}

// How long a request that has never changed the list may hold up rows that look ready, and the end of the list.
const STRANGER_MS = 4000;
const STRANGER_AT_END_MS = 12_000;
const PROMPT_MS = 1500;
const EFFECT_MS = 150;
const SLOWEST_CONFIRMING_TIMER_MS = 2000;
const TIMERS_MS = 6000;
const POLL_REPEATS = 2;
const MOST_HABITS = 300;

/** What the page is waiting for, and whether that could change the list. */
export class Activity {
  readonly bell = new Bell();
  habits: Record<string, Habit> = {};
  /** Whether the last action made the page ask its server for anything. */
  usedNetwork = false;
  onAnswer?: (url: string, json: string) => void;
  private readonly open = new Map<number | Element, Work>();
  private readonly failures = new Map<string, Work & FailedRequest>();
  private readonly repeats = new Map<string, number>();
  private ended: (Work & { endedAt: number })[] = [];
  private actedAt = -Infinity;

  /** Takes a report from the page's world. */
  note(report: HookReport): void {
    if (report.type === 'timer') this.begin(report.id, { key: `timer ${report.key}`, delayMs: report.delayMs });
    else if (report.type === 'request') this.noteRequest(report.id, report.method, report.url, report.body);
    else this.end(report.id, report);
  }

  /** A script that is added later may be a JSONP answer or the code that draws the list. */
  noteScript(script: HTMLScriptElement): void {
    if (script.noModule || !/^$|script|module/.test(script.type)) return;
    this.noteRequest(script, 'SCRIPT', script.src, '');
    for (const name of ['load', 'error']) script.addEventListener(name, () => this.end(script, {}), { once: true });
  }

  /** A press or a scroll is about to happen. */
  noteAction(): void {
    this.actedAt = performance.now();
    this.repeats.clear();
  }

  /** The list changed: whatever just ended is what feeds it. */
  noteChange(): void {
    const now = performance.now();
    for (const { key, endedAt } of this.ended) {
      if (now - endedAt < EFFECT_MS && this.habits[key] !== 'background') this.learn(key, 'feeds');
    }
    this.ended = [];
    this.repeats.clear();
  }

  /** The list has settled: whatever ended without an effect need not be waited for again. */
  noteSettled(): void {
    for (const { key, request } of this.ended) if (!request?.own && !this.habits[key]) this.learn(key, 'idle');
    this.ended = [];
  }

  /** Nothing will report the end of what is open now. */
  forget(): void {
    this.open.clear();
    this.failures.clear();
  }

  isBusy(need: Need, hasList: boolean, waitedMs: number): boolean {
    const now = performance.now();
    return [...this.open.values()].some((work) =>
      work.request ? this.requestHolds(work, need, hasList, now) : waitedMs < TIMERS_MS && this.timerHolds(work, need),
    );
  }

  /** A failed request that the rows depend on. `advanced` says whether new rows came all the same. */
  failure(advanced: boolean): FailedRequest | null {
    for (const [exact, { key, request, prompted, url, status, retryAfter }] of this.failures) {
      const habit = this.habits[key];
      const failed = { url, status, retryAfter };
      if (habit === 'feeds' || request?.paging) return failed;
      if (habit === 'background' || habit === 'idle') continue;
      if (!advanced && (prompted || this.actedAt < 0)) return failed;
      // It may fill in the rows, or be a broken widget: worth one more try, but not the whole run.
      this.failures.delete(exact);
      if (!request?.own || status === 401 || habit === 'fails') continue;
      this.learn(key, 'fails');
      return failed;
    }
    return null;
  }

  private timerHolds({ key, delayMs = 0, startedAt }: Work, need: Need): boolean {
    if (startedAt < this.actedAt && this.habits[key] !== 'feeds') return false;
    if (need !== 'confirm' || this.habits[key] === 'feeds') return true;
    return this.habits[key] !== 'idle' && delayMs <= SLOWEST_CONFIRMING_TIMER_MS;
  }

  private requestHolds(
    { key, request, startedAt, prompted }: Work,
    need: Need,
    hasList: boolean,
    now: number,
  ): boolean {
    const habit = this.habits[key];
    if (habit === 'background' || habit === 'idle') return false;
    if ((this.repeats.get(request!.exact) ?? 0) >= POLL_REPEATS && hasList) {
      if (habit !== 'feeds') this.learn(key, 'background');
      return false;
    }
    if (habit === 'feeds' || (request!.paging && request!.own)) return true;
    if (habit === 'hangs' && need !== 'final') return false;
    const awaited = need !== 'confirm' && (prompted || !hasList) && habit !== 'hangs';
    if (awaited && request!.own && !request!.socket) return true;
    const patient = awaited || need === 'final';
    if (now - startedAt < (patient ? STRANGER_AT_END_MS : STRANGER_MS)) return true;
    this.learn(key, patient ? 'background' : 'hangs');
    return false;
  }

  private noteRequest(id: number | Element, method: string, address: string, body: string): void {
    const url = parseUrl(address, document.baseURI);
    const kind = url && /^(?:http|ws)/.test(url.protocol) ? requestKind(url, body) : 'noise';
    if (!url) return;
    this.usedNetwork ||= kind !== 'noise';
    const endpoint = `${method} ${url.host}${url.pathname.replace(/\d+/g, '0')}`;
    // One GraphQL address serves many purposes, which its operation names tell apart.
    const operation = /"operationName":"(\w+)"/.exec(body)?.[1] ?? '';
    const key = hash(endpoint + operation);
    if (kind === 'noise') this.habits[key] ??= 'background';
    const exact = hash(`${method} ${url.href} ${body}`.replace(/\d{10,}|0\.\d{6,}/g, ''));
    const request = {
      url: url.href,
      exact,
      own: isOwnHost(url),
      paging: kind === 'paging',
      socket: method === 'SOCKET',
    };
    this.begin(id, { key, request });
  }

  private begin(id: number | Element, work: Omit<Work, 'startedAt' | 'prompted'>): void {
    const startedAt = performance.now();
    const followsOne = this.ended.some((done) => done.prompted && startedAt - done.endedAt < EFFECT_MS);
    this.open.set(id, { ...work, startedAt, prompted: followsOne || startedAt - this.actedAt < PROMPT_MS });
    if (work.request) this.bell.ring();
  }

  private end(id: number | Element, { status, retryAfter, json }: Partial<HookReport & { type: 'end' }>): void {
    const work = this.open.get(id);
    if (!work) return;
    this.open.delete(id);
    this.ended = [...this.ended.slice(-50), { ...work, endedAt: performance.now() }];
    if (work.request && status !== undefined) {
      const { url, exact } = work.request;
      if (isRetryable(status) || status === 401) {
        this.failures.set(exact, { ...work, url, status, retryAfter: retryAfter ?? null });
      } else {
        this.failures.delete(exact);
        this.repeats.set(exact, (this.repeats.get(exact) ?? 0) + 1);
        if (json && status < 400) this.onAnswer?.(url, json);
      }
    }
    this.bell.ring();
  }

  private learn(key: string, habit: Habit): void {
    if (key in this.habits || Object.keys(this.habits).length < MOST_HABITS) this.habits[key] = habit;
  }
}
