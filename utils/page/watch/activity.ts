import { Notifier } from '../../core/async';
import { hash } from '../../core/hash';
import { isRetryable } from '../../core/statuses';
import { parseUrl } from '../../core/urls';
import type { FailedRequest, RequestRole } from '../../model/reading/reading';
import type { HookReport } from '../hook/events';
import { RepeatingTimers } from './cycles';
import * as delays from './delays';
import { FailedRequests } from './failed-requests';
import { isOwnHost } from './own-host';
import { PromptedAnswers } from './prompted-answers';
import { asksForLaterPart, requestKind, withoutVolatileParts } from './request-kinds';
import { ScrollTimers } from './scroll-timers';
import { asksForRows, isRequest, requestTo, type RequestWork, type Work } from './work';

/** `confirm`: rows are here, but could still change. `await`: none are. `final`: finding none ends the list. */
export type Need = 'confirm' | 'await' | 'final';

export type Action = 'press' | 'scroll';

const POLL_REPEATS = 2;
const MAX_ROLES = 300;

/** What the page is waiting for, and whether that could change the list. */
export class Activity {
  readonly notifier = new Notifier();
  readonly repeatingTimers = new RepeatingTimers();
  /** The role of each kind of request or timer. Stored as `Learned.habits`. */
  habits: Record<string, RequestRole> = {};
  /** Whether the last action made the page ask its server for anything. */
  usedNetwork = false;
  /** The same since the last reading was given out, which is what pacing goes by. */
  hasUnpacedRequest = false;
  lastEndAt = 0;
  /** Whether the page has been pressed or scrolled, or a script of its own has been seen at work. */
  hasBeenActive = false;
  onAnswer?: (url: string, json: string, requestNumber: number) => void;
  private readonly open = new Map<number | Element, Work>();
  private readonly scrollTimers = new ScrollTimers(this);
  private readonly failures = new FailedRequests(this);
  /** Sockets, event streams, and answers whose bodies are still coming. */
  private readonly streams = new Set<number | Element>();
  private readonly repeats = new Map<string, number>();
  /** Requests that the page has made of its own accord, and so makes whether or not it is pressed. */
  private readonly routine = new Set<string>();
  private ended: (Work & { endedAt: number })[] = [];
  private actedAt = -Infinity;
  private action?: Action;
  /** Set while the action's own handlers run, however long a busy machine takes over them. */
  private isActing = false;
  private promptedAnswers = new PromptedAnswers();

  /** Whether the server answered the last action, and plainly had nothing more. */
  get answeredEmpty(): boolean {
    return this.promptedAnswers.areEmpty;
  }

  get hasOpenStream(): boolean {
    return this.streams.size > 0;
  }

  takeUnpacedRequest(): boolean {
    const { hasUnpacedRequest } = this;
    this.hasUnpacedRequest = false;
    return hasUnpacedRequest;
  }

  /** Takes a report from the page's world. */
  note(report: HookReport): void {
    this.hasBeenActive = true;
    if (report.type === 'stream') this.streams.add(report.id);
    else if (report.type === 'timer') this.begin(report.id, { key: `timer ${report.key}`, delayMs: report.delayMs });
    else if (report.type === 'cycle') this.repeatingTimers.begin(report.id, report.delayMs);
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
  noteAction(action: Action): void {
    this.action = action;
    this.hasBeenActive = true;
    this.actedAt = performance.now();
    this.isActing = true;
    queueMicrotask(() => (this.isActing = false));
    this.promptedAnswers = new PromptedAnswers();
    this.repeats.clear();
  }

  /** Short timers count again though they were set before the last scroll: one may be about to draw the pager. */
  recallTimers(): void {
    for (const work of this.open.values()) {
      if (work.delayMs && work.delayMs <= delays.SLOWEST_CONFIRMING_TIMER_MS) work.startedAt = performance.now();
    }
  }

  /** The list changed, so the requests and timers that just ended are taken to supply its rows. */
  noteChange(revisesRows = true): void {
    const causes = this.ended.filter(({ endedAt }) => performance.now() - endedAt < delays.EFFECT_MS);
    for (const { key } of causes) if (this.habits[key] !== 'background') this.learn(key, 'feeds');
    if (revisesRows) this.scrollTimers.noteRevision();
    this.ended = [];
    this.repeats.clear();
  }

  /** The list has settled: whatever ended without an effect need not be waited for again. */
  noteSettled(hasUnreadRows = false): void {
    for (const { key, request } of this.ended) if (!request?.own && !this.habits[key]) this.learn(key, 'idle');
    this.scrollTimers.noteSettled(hasUnreadRows);
    this.ended = [];
  }

  /** Drops all open work. Called when the hook is removed, since nothing will report its end. */
  forget(): void {
    this.open.clear();
    this.streams.clear();
    this.repeatingTimers.forget();
    this.failures.clear();
  }

  isBusy(need: Need, hasList: boolean, waitedMs: number, hasStandIns = false): boolean {
    if (waitedMs < delays.REPEATING_TIMERS_MS && this.repeatingTimers.isDrawing) return true;
    return [...this.open.values()].some((work) =>
      isRequest(work)
        ? this.requestBlocks(work, need, hasList, performance.now())
        : waitedMs < delays.TIMERS_MS && this.timerBlocks(work, need, hasStandIns),
    );
  }

  /** A failed request that the rows depend on. `advanced` says whether new rows came all the same. */
  failure(advanced: boolean): FailedRequest | null {
    return this.failures.find(advanced, this.actedAt < 0);
  }

  learn(key: string, role: RequestRole): void {
    if (key in this.habits || Object.keys(this.habits).length < MAX_ROLES) this.habits[key] = role;
  }

  private timerBlocks({ key, delayMs = 0, startedAt }: Work, need: Need, hasStandIns: boolean): boolean {
    if (startedAt < this.actedAt && this.habits[key] !== 'feeds') return false;
    const isTrusted = need === 'confirm' && !hasStandIns;
    if (isTrusted && this.action === 'scroll' && this.scrollTimers.leavesRowsAlone(key)) return false;
    if (need !== 'confirm' || this.habits[key] === 'feeds') return true;
    return (hasStandIns || this.habits[key] !== 'idle') && delayMs <= delays.SLOWEST_CONFIRMING_TIMER_MS;
  }

  /** While rows are missing, a request is waited for even if it is named like `/ads` or had no effect before. */
  private mayBringRows(work: RequestWork, need: Need, hasList: boolean, now: number): boolean {
    const { own, kind, socket } = work.request;
    if (socket || kind === 'listening' || !(own || asksForRows(work))) return false;
    if (need === 'final' && work.prompted) return now - this.actedAt < delays.UNKNOWN_AT_END_MS;
    return !hasList && kind === 'tracking' && now - work.startedAt < delays.UNKNOWN_REQUEST_MS;
  }

  private requestBlocks(work: RequestWork, need: Need, hasList: boolean, now: number): boolean {
    const { key, request, startedAt, prompted } = work;
    const role = this.habits[key];
    if (this.mayBringRows(work, need, hasList, now)) return true;
    if (role === 'background' || role === 'idle') return false;
    const isPolling = (this.repeats.get(request.exact) ?? 0) >= POLL_REPEATS;
    if (isPolling && hasList) {
      if (role !== 'feeds') this.learn(key, 'background');
      return false;
    }
    if (role === 'feeds' || (asksForRows(work) && request.own)) return true;
    if (role === 'hangs' && need !== 'final') return false;
    const awaited = need !== 'confirm' && (prompted || !hasList) && role !== 'hangs';
    if (awaited && request.own && !request.socket) return true;
    const waitsLonger = awaited || need === 'final';
    if (now - startedAt < (waitsLonger ? delays.UNKNOWN_AT_END_MS : delays.UNKNOWN_REQUEST_MS)) return true;
    this.learn(key, waitsLonger ? 'background' : 'hangs');
    return false;
  }

  private noteRequest(id: number | Element, method: string, address: string, body: string): void {
    const url = parseUrl(address, document.baseURI);
    if (!url) return;
    const kind = /^(?:http|ws)/.test(url.protocol) ? requestKind(url, body) : 'listening';
    const isNoise = kind === 'tracking' || kind === 'listening';
    const counts = !isNoise || (isOwnHost(url) && performance.now() - this.actedAt < delays.PROMPT_MS);
    if (counts) this.usedNetwork = this.hasUnpacedRequest = true;
    const endpoint = `${method} ${url.host}${url.pathname.replace(/\d+/g, '0')}`;
    // One GraphQL address serves many purposes, which its operation names tell apart.
    const operation = /"operationName":"(\w+)"/.exec(body)?.[1] ?? '';
    const key = hash(endpoint + operation);
    if (isNoise) this.habits[key] ??= 'background';
    const exact = hash(withoutVolatileParts(`${method} ${url.href} ${body}`));
    const forLaterPart = asksForLaterPart(url, body);
    this.begin(id, { key, request: requestTo(url, { exact, kind, forLaterPart, socket: method === 'SOCKET' }) });
  }

  private begin(id: number | Element, work: Pick<Work, 'key' | 'delayMs' | 'request'>): void {
    const startedAt = performance.now();
    const followsOne = this.ended.some((done) => done.prompted && startedAt - done.endedAt < delays.EFFECT_MS);
    const exact = work.request?.exact;
    const isRoutine = exact !== undefined && this.routine.has(exact) && this.habits[work.key] !== 'feeds';
    const isPrompt = this.isActing || startedAt - this.actedAt < (isRoutine ? delays.DIRECT_MS : delays.PROMPT_MS);
    // A press may start a job, and ask again and again whether it is done.
    const pollsJob = this.ended.some(
      (done) => done.pressed && done.request?.exact === exact && startedAt - done.endedAt < delays.PROMPT_MS,
    );
    const prompted = isPrompt || (followsOne && !isRoutine) || (exact !== undefined && pollsJob);
    if (exact && !prompted && this.routine.size < MAX_ROLES) this.routine.add(exact);
    const others = work.request ? [...this.open.values()].filter(({ key }) => key === work.key) : [];
    for (const other of others) other.isOneOfMany = true;
    const pressed = prompted && this.action === 'press';
    this.open.set(id, { ...work, startedAt, prompted, pressed, isOneOfMany: others.length > 0 });
    if (work.request) this.notifier.notify();
  }

  private end(id: number | Element, report: Partial<HookReport & { type: 'end' }>): void {
    const { status, retryAfter, json, empty, cancelled } = report;
    this.repeatingTimers.end(id);
    this.streams.delete(id);
    const work = this.open.get(id);
    if (!work) return;
    this.open.delete(id);
    this.lastEndAt = performance.now();
    if (this.action === 'scroll' && !work.request && !cancelled) this.scrollTimers.noteFired(work.key);
    const hasFailed = status !== undefined && (status === 0 || status >= 400);
    // A failed request cannot be the cause of rows that appear right after it.
    if (!hasFailed) this.ended = [...this.ended.slice(-50), { ...work, endedAt: this.lastEndAt }];
    if (work.request && status !== undefined) {
      const { url, exact } = work.request;
      if (work.startedAt >= this.actedAt) this.promptedAnswers.add(work, this.habits[work.key], !hasFailed && empty);
      if (hasFailed) this.failures.add(exact, work, { url, status, retryAfter: retryAfter ?? null });
      else this.failures.delete(exact);
      if (json && !hasFailed && typeof id === 'number') this.onAnswer?.(url, json, id);
      if (!isRetryable(status)) this.repeats.set(exact, (this.repeats.get(exact) ?? 0) + 1);
    }
    this.notifier.notify();
  }
}
