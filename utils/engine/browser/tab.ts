import { browser, type Browser } from 'wxt/browser';
import { abortable } from '../../core/async';
import { afterRunningFor, withDeadline } from '../../core/deadline';
import { messageOf } from '../../core/errors';
import { randomId } from '../../core/hash';
import { accessPattern, withoutFragment } from '../../core/urls';
import { pageResults, type PageResult, type PageArguments, type PageCall } from '../../model/messages/page-calls';
import type { Reply } from '../../model/messages/protocol';
import type { DocumentInfo } from '../../model/reading/reading';
import { Halt, VisitError } from '../../model/run/errors';
import { Monitor } from '../hangs/monitor';
import { causeOfTimeout, isFailedUpgrade, loadTimeout, navigationError } from './navigation-error';
import { injectScripts, PageBlocked } from './scripts';
import { TOP_FRAME, unwatchTab, watchTab, type TabEvents } from './tab-events';
import { TabMonitor } from './tab-monitor';

export { TOP_FRAME };

const LOAD_DEADLINE_MS = 30_000;
// A content script has deadlines of its own. This one is for a page that has frozen.
const CALL_DEADLINE_MS = 150_000;
// Any page that runs scripts at all replies to these at once.
const PING_DEADLINE_MS = 30_000;
const CLAIM_DEADLINE_MS = 5000;
const MAX_TITLE_LENGTH = 80;
const RECHECK_MS = 200;
// Firefox does not say that a tab is about to load a page, so there a tab has to look idle for longer.
const IDLE_CHECKS = import.meta.env.FIREFOX ? 40 : 1;
const FALLBACK_CHECKS = 10;
const SNAPSHOT_MS = 8000;

/** The document went away under a call. */
export class Navigated extends Error {}
/** The tab was closed or taken over by its user, and the work has to go on in another. */
export class TabLost extends Error {}

const blockedError = (): VisitError => new VisitError({ code: 'frozen' }, { retry: true });

const isIdle = ({ status, pendingUrl }: Browser.tabs.Tab): boolean => status === 'complete' && !pendingUrl;

interface TabOptions {
  /** A tab that is only looked at is not driven: its dialogs and requests are left alone. */
  isDriven?: boolean;
  isUsers?: boolean;
  monitor?: Monitor;
}

/** What the results of the calls that wait for a page have in common. */
interface Waited {
  document?: DocumentInfo;
  outcome?: string;
  hasTimedOut?: boolean;
}

/** A browser tab, and the content scripts in its frames. */
export class Tab {
  /** How many pages it has loaded for us. */
  loads = 0;
  private readonly events: TabEvents;
  private readonly monitor: TabMonitor;
  private readonly driven: boolean;
  private readonly isUsers: boolean;

  constructor(
    readonly id: number,
    { isDriven = true, isUsers = false, monitor = new Monitor() }: TabOptions = {},
  ) {
    this.driven = isDriven;
    this.isUsers = isUsers;
    this.events = watchTab(isDriven ? id : -1);
    this.monitor = new TabMonitor(monitor, this.events, () => this.send(TOP_FRAME, 'ping', null));
  }

  get isTouched(): boolean {
    return this.isUsers && Boolean(this.events.isTouched);
  }

  /** The address that its page set out to load since `forgetNavigations`. */
  get destination(): string | undefined {
    return this.events.destination;
  }

  giveToUser(): never {
    this.events.isTouched = true;
    throw new TabLost();
  }

  async title(): Promise<string | undefined> {
    return (await browser.tabs.get(this.id).catch(() => undefined))?.title?.slice(0, MAX_TITLE_LENGTH);
  }

  get closed(): boolean {
    return this.events.closed;
  }

  /** The headers of the loaded page, if Gleaner saw it load. */
  get responseHeaders(): Headers | undefined {
    const pairs = this.events.navigations.get(TOP_FRAME)?.headers;
    return pairs && new Headers(pairs);
  }

  async call<Call extends PageCall>(
    frameId: number,
    call: Call,
    argument: PageArguments[Call],
    signal: AbortSignal,
  ): Promise<PageResult<Call>> {
    const deadlineMs = call === 'ping' ? PING_DEADLINE_MS : CALL_DEADLINE_MS;
    const reply = await this.monitor.during(() =>
      this.unlessFailed(this.send(frameId, call, argument), frameId, signal, deadlineMs),
    );
    const isGone = !reply || ('error' in reply && reply.kind === 'gone');
    if (isGone) throw this.closed ? new TabLost() : new Navigated();
    if ('error' in reply && (reply.kind === 'too-large' || reply.kind === 'too-deep'))
      throw new VisitError({ code: reply.kind }, { html: '' });
    if ('error' in reply) throw new VisitError({ code: 'text', text: reply.error }, { loaded: true });
    const result = pageResults[call].parse(reply.value) as PageResult<Call>;
    const { document, outcome, hasTimedOut } = (result ?? {}) as Waited;
    if (document && frameId === TOP_FRAME) this.monitor.noteDocument(document);
    this.monitor.noteWaits(call, reply.waits, document?.url);
    const cause = (outcome === 'timeout' || hasTimedOut) && causeOfTimeout(this.events, frameId);
    if (cause) throw cause;
    return result;
  }

  /** The number of the frame that was posted this token, if a content script runs in it yet. */
  async claim(token: string): Promise<number | undefined> {
    const message = { call: 'claim', argument: token };
    const sent = browser.tabs.sendMessage<unknown, Reply | undefined>(this.id, message);
    const reply = await abortable(sent, AbortSignal.timeout(CLAIM_DEADLINE_MS)).catch(() => undefined);
    return reply && 'value' in reply ? pageResults.claim.safeParse(reply.value).data : undefined;
  }

  async open(url: string, signal: AbortSignal): Promise<DocumentInfo> {
    this.forgetNavigations();
    const before = await this.ping(signal).catch(() => undefined);
    this.monitor.noteLeaving(url);
    // Going to the same address with a fragment would only scroll.
    const inPlace = before && url.includes('#') && withoutFragment(before.url) === withoutFragment(url);
    this.loads++;
    try {
      await browser.tabs.update(this.id, { url });
      if (inPlace) await this.reloadOnceAt(url, signal);
    } catch (error) {
      throw /No tab|Invalid tab/i.test(messageOf(error)) ? new TabLost() : error;
    }
    return this.document(signal, before?.id).catch(async (error: unknown) => {
      if (error instanceof VisitError && (await this.fallsBack(url, signal))) return this.document(signal, before?.id);
      throw error;
    });
  }

  /** Waits for the tab to have a document that replies, other than `not`. */
  document(signal: AbortSignal, not?: string): Promise<DocumentInfo> {
    return this.monitor.loading(async () => {
      const info = await withDeadline(LOAD_DEADLINE_MS, (deadline) => this.nextDocument(signal, deadline, not));
      if (!info) throw loadTimeout(this.events.navigations.get(TOP_FRAME), LOAD_DEADLINE_MS);
      this.monitor.noteDocument(info);
      return info;
    });
  }

  /** Starts the scripts in a page that lacks them, or says why the page has none. */
  async attach(): Promise<void> {
    try {
      await injectScripts(this.id, this.driven);
    } catch (error) {
      if (error instanceof PageBlocked) throw blockedError();
      if (/No tab|Invalid tab/i.test(messageOf(error))) throw new TabLost();
      if (/cannot access|missing host permission/i.test(messageOf(error))) {
        throw new Halt('access', undefined, this.events.navigations.get(TOP_FRAME)?.url);
      }
      throw new VisitError({ code: 'not-loaded' }, { retry: true });
    }
  }

  async mayScript(url: string): Promise<boolean> {
    return browser.permissions.contains({ origins: [accessPattern(url)] });
  }

  /** The loaded page's markup, if there is any. An error page may only just be arriving. */
  async html(): Promise<string | undefined> {
    const signal = AbortSignal.timeout(SNAPSHOT_MS);
    const { url } = this.events.navigations.get(TOP_FRAME) ?? {};
    this.forgetNavigations();
    try {
      for (let idleChecks = 0; ; await this.events.notifier.wait(signal, RECHECK_MS)) {
        const info = await this.ping(signal);
        if (info && (!url || withoutFragment(info.loadedUrl) === withoutFragment(url))) break;
        idleChecks = isIdle(await browser.tabs.get(this.id)) ? idleChecks + 1 : 0;
        if (idleChecks > 1) return undefined;
      }
      return await this.call(TOP_FRAME, 'html', null, signal);
    } catch {
      return undefined;
    }
  }

  /** The `Refresh` header of a frame's page. */
  refreshHeader(frameId: number): string | undefined {
    return this.events.navigations.get(frameId)?.refresh;
  }

  /** What the network says about the next navigation must not be mixed up with the last one. */
  forgetNavigations(): void {
    this.events.navigations.clear();
    this.events.destination = undefined;
    this.monitor.noteLeaving();
  }

  async release(): Promise<void> {
    if (this.driven) unwatchTab(this.id);
    await browser.tabs.sendMessage(this.id, { call: 'release', argument: null }).catch(() => {});
  }

  /**
   * A call that is sent as a navigation commits may reach the new document, and still have its channel closed with
   * the old one. The new document then does the work, and hands out its rows only once, so its reply is asked for again.
   */
  private async send(frameId: number, call: PageCall, argument: unknown): Promise<Reply | undefined> {
    const post = (message: unknown): Promise<Reply | undefined> =>
      browser.tabs.sendMessage<unknown, Reply | undefined>(this.id, message, { frameId }).catch(() => undefined);
    if (call === 'ping') return post({ call, argument });
    const id = randomId();
    return (await post({ call, argument, id })) ?? post({ call: 'recall', id });
  }

  private async nextDocument(
    signal: AbortSignal,
    deadline: AbortSignal,
    not?: string,
  ): Promise<DocumentInfo | undefined> {
    for (let idleChecks = 0; !deadline.aborted;) {
      const changed = this.events.notifier.wait(signal, RECHECK_MS).catch(() => {});
      const info = await this.ping(signal);
      // Firefox runs the content script in a new tab's blank page too.
      if (info && info.id !== not && info.url !== 'about:blank') return info;
      const tab = await browser.tabs.get(this.id).catch(() => undefined);
      if (!tab) throw new TabLost();
      idleChecks = !info && isIdle(tab) ? idleChecks + 1 : 0;
      if (idleChecks > IDLE_CHECKS) await this.attach();
      await changed;
      signal.throwIfAborted();
    }
    return undefined;
  }

  private async ping(signal: AbortSignal): Promise<DocumentInfo | undefined> {
    return this.call(TOP_FRAME, 'ping', null, signal).catch((error: unknown) => {
      if (error instanceof Navigated) return undefined;
      throw error;
    });
  }

  /** Whether only the browser's own try at HTTPS has failed, and it has gone back to HTTP. Under HSTS it does not. */
  private async fallsBack(url: string, signal: AbortSignal): Promise<boolean> {
    const { events } = this;
    const failed = events.navigations.get(TOP_FRAME);
    if (!failed || !isFailedUpgrade(url, failed)) return false;
    events.navigations.delete(TOP_FRAME);
    for (let checks = 0; checks < FALLBACK_CHECKS; checks++) {
      if (events.pending || events.navigations.has(TOP_FRAME)) return true;
      await events.notifier.wait(signal, RECHECK_MS);
    }
    return false;
  }

  private async reloadOnceAt(url: string, signal: AbortSignal): Promise<void> {
    for (let tries = 0; tries < 20 && (await this.ping(signal))?.url !== url; tries++) {
      await this.events.notifier.wait(signal, 50);
    }
    await browser.tabs.reload(this.id);
  }

  /** A failed navigation ends the wait at once, so that a Retry-After holds the site before anything else loads. */
  private async unlessFailed<T>(work: Promise<T>, frameId: number, signal: AbortSignal, withinMs: number): Promise<T> {
    const done = new AbortController();
    let isLate = false;
    const cancel = afterRunningFor(withinMs, () => {
      isLate = true;
      this.events.notifier.notify();
    });
    const watch = async (): Promise<never> => {
      for (;;) {
        this.throwIfFailed(frameId);
        if (isLate) throw blockedError();
        await this.events.notifier.wait(done.signal);
      }
    };
    try {
      const result = await abortable(Promise.race([work, watch()]), signal);
      this.throwIfFailed(frameId);
      return result;
    } finally {
      cancel();
      done.abort();
    }
  }

  private throwIfFailed(frameId: number): void {
    if (this.closed || this.isTouched) throw new TabLost();
    const navigation = this.events.navigations.get(frameId);
    const error = navigation && navigationError(navigation);
    if (error && frameId === TOP_FRAME) this.monitor.noteRefusal(navigation);
    if (error) throw error;
  }
}
