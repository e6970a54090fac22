import { Bell } from '../async';
import { isRetryable } from '../crawl/statuses';
import { hash } from '../hash';
import type { FailedRequest, Habit } from '../messages/reading';
import { parseUrl } from '../urls';
import { Cycles } from './cycles';
import type { HookReport } from './hook/events';
import { isOwnHost, requestKind, withoutPassing, type RequestKind } from './request-kinds';

/** `confirm`: rows are here, but could still change. `await`: none are. `final`: giving up ends the list. */
export type Need = 'confirm' | 'await' | 'final';

interface Work {
  key: string;
  startedAt: number;
  /** Set for a timer. */
  delayMs?: number;
  request?: { url: string; exact: string; own: boolean; kind: RequestKind; socket: boolean };
  /** Began as the answer to a press or a scroll. */
  prompted: boolean;
}

// How long a request that has never changed the list may hold up rows that look ready, and the end of the list.
const STRANGER_MS = 4000;
const STRANGER_AT_END_MS = 12_000;
const PROMPT_MS = 1500;
const EFFECT_MS = 150;
const DIRECT_MS = 50;
const SLOWEST_CONFIRMING_TIMER_MS = 2000;
const TIMERS_MS = 6000;
const CYCLES_MS = 12_000;
const POLL_REPEATS = 2;
const MOST_HABITS = 300;

const asksForRows = ({ request, prompted }: Work): boolean =>
  request?.kind === 'paging' || (request?.kind === 'cursor' && prompted);

/** What the page is waiting for, and whether that could change the list. */
export class Activity {
  readonly bell = new Bell();
  readonly cycles = new Cycles();
  habits: Record<string, Habit> = {};
  /** Whether the last action made the page ask its server for anything. */
  usedNetwork = false;
  onAnswer?: (url: string, json: string, askedAt: number) => void;
  private readonly open = new Map<number | Element, Work>();
  private readonly failures = new Map<string, Work & FailedRequest>();
  private readonly repeats = new Map<string, number>();
  /** Requests that the page has made of its own accord, and so makes whether or not it is pressed. */
  private readonly routine = new Set<string>();
  private ended: (Work & { endedAt: number })[] = [];
  private actedAt = -Infinity;
  /** The answers to the page's own requests that the last action prompted. */
  private promptedAnswers: { forRows: boolean; empty: boolean }[] = [];

  /** Whether the server answered the last action, and plainly had nothing more. */
  get answeredEmpty(): boolean {
    const forRows = this.promptedAnswers.filter((answer) => answer.forRows);
    const answers = forRows.length ? forRows : this.promptedAnswers;
    return answers.length > 0 && answers.every(({ empty }) => empty);
  }

  /** Takes a report from the page's world. */
  note(report: HookReport): void {
    if (report.type === 'timer') this.begin(report.id, { key: `timer ${report.key}`, delayMs: report.delayMs });
    else if (report.type === 'cycle') this.cycles.begin(report.id, report.delayMs);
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
    this.promptedAnswers = [];
    this.repeats.clear();
  }

  /** Short timers count again though they were set before the last scroll: one may be about to draw the pager. */
  recallTimers(): void {
    for (const work of this.open.values()) {
      if (work.delayMs && work.delayMs <= SLOWEST_CONFIRMING_TIMER_MS) work.startedAt = performance.now();
    }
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
    this.cycles.forget();
    this.failures.clear();
  }

  isBusy(need: Need, hasList: boolean, waitedMs: number): boolean {
    const now = performance.now();
    if (waitedMs < CYCLES_MS && this.cycles.isDrawing) return true;
    return [...this.open.values()].some((work) =>
      work.request ? this.requestHolds(work, need, hasList, now) : waitedMs < TIMERS_MS && this.timerHolds(work, need),
    );
  }

  /** A failed request that the rows depend on. `advanced` says whether new rows came all the same. */
  failure(advanced: boolean): FailedRequest | null {
    for (const [exact, work] of this.failures) {
      const { key, request, prompted, url, status, retryAfter } = work;
      const habit = this.habits[key];
      const failed = { url, status, retryAfter };
      // Widgets are refused all the time. A refusal counts only where it kept rows away.
      if (status === 403 && advanced) continue;
      if (habit === 'feeds' || asksForRows(work)) return failed;
      if (habit === 'background' || habit === 'idle' || status === 403) continue;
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

  /** Where rows are missing, a name like `/ads` or an idle past is too little to give up on a request for. */
  private mayBringRows(work: Work, need: Need, hasList: boolean, now: number): boolean {
    const { own, kind, socket } = work.request!;
    if (socket || kind === 'listening' || !(own || asksForRows(work))) return false;
    if (need === 'final' && work.prompted) return now - this.actedAt < STRANGER_AT_END_MS;
    return !hasList && kind === 'tracking' && now - work.startedAt < STRANGER_MS;
  }

  private requestHolds(work: Work, need: Need, hasList: boolean, now: number): boolean {
    const { key, request, startedAt, prompted } = work;
    const habit = this.habits[key];
    if (this.mayBringRows(work, need, hasList, now)) return true;
    if (habit === 'background' || habit === 'idle') return false;
    if ((this.repeats.get(request!.exact) ?? 0) >= POLL_REPEATS && hasList) {
      if (habit !== 'feeds') this.learn(key, 'background');
      return false;
    }
    if (habit === 'feeds' || (asksForRows(work) && request!.own)) return true;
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
    const kind = url && /^(?:http|ws)/.test(url.protocol) ? requestKind(url, body) : 'listening';
    if (!url) return;
    const own = isOwnHost(url);
    const isNoise = kind === 'tracking' || kind === 'listening';
    this.usedNetwork ||= !isNoise || (own && performance.now() - this.actedAt < PROMPT_MS);
    const endpoint = `${method} ${url.host}${url.pathname.replace(/\d+/g, '0')}`;
    // One GraphQL address serves many purposes, which its operation names tell apart.
    const operation = /"operationName":"(\w+)"/.exec(body)?.[1] ?? '';
    const key = hash(endpoint + operation);
    if (isNoise) this.habits[key] ??= 'background';
    const exact = hash(withoutPassing(`${method} ${url.href} ${body}`));
    this.begin(id, { key, request: { url: url.href, exact, own, kind, socket: method === 'SOCKET' } });
  }

  private begin(id: number | Element, work: Omit<Work, 'startedAt' | 'prompted'>): void {
    const startedAt = performance.now();
    const followsOne = this.ended.some((done) => done.prompted && startedAt - done.endedAt < EFFECT_MS);
    const exact = work.request?.exact;
    const isRoutine = exact !== undefined && this.routine.has(exact) && this.habits[work.key] !== 'feeds';
    const prompted = startedAt - this.actedAt < (isRoutine ? DIRECT_MS : PROMPT_MS) || (followsOne && !isRoutine);
    if (exact && !prompted && this.routine.size < MOST_HABITS) this.routine.add(exact);
    this.open.set(id, { ...work, startedAt, prompted });
    if (work.request) this.bell.ring();
  }

  private end(id: number | Element, { status, retryAfter, json, empty }: Partial<HookReport & { type: 'end' }>): void {
    this.cycles.end(id);
    const work = this.open.get(id);
    if (!work) return;
    this.open.delete(id);
    this.ended = [...this.ended.slice(-50), { ...work, endedAt: performance.now() }];
    if (work.request && status !== undefined) {
      const { url, exact } = work.request;
      this.noteAnswer(work, status >= 200 && status < 300 && empty === true);
      if (isRetryable(status) || status === 401 || status === 403) {
        this.failures.set(exact, { ...work, url, status, retryAfter: retryAfter ?? null });
      } else {
        this.failures.delete(exact);
        this.repeats.set(exact, (this.repeats.get(exact) ?? 0) + 1);
        if (json && status < 400) this.onAnswer?.(url, json, work.startedAt);
      }
    }
    this.bell.ring();
  }

  private noteAnswer(work: Work, empty: boolean): void {
    const habit = this.habits[work.key];
    if (!work.prompted || work.startedAt < this.actedAt || habit === 'background') return;
    const forRows = habit === 'feeds' || asksForRows(work);
    if (forRows || work.request?.own) this.promptedAnswers.push({ forRows, empty });
  }

  private learn(key: string, habit: Habit): void {
    if (key in this.habits || Object.keys(this.habits).length < MOST_HABITS) this.habits[key] = habit;
  }
}
