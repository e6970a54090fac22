import { isElement } from '../../document/dom/tree';
import { HOOK_ORDER, HOOK_REPORT, type HookOrder, type HookReport } from '../hook/events';
import { Activity } from './activity';
import { Responses } from './responses';
import { hasClock, setClock } from './clock';
import { reportUserInput } from './user-input';

const PARSE_CHECK_MS = 1000;

/** Everything that is known about a live page as time passes. One for each document. */
export class PageWatch {
  readonly activity = new Activity();
  readonly responses = new Responses();
  /** Rises with every change to the DOM. */
  version = 0;
  /** When the page began to leave for another, which a slow server can draw out. */
  leavingSince?: number;
  /** The `Refresh` header that came with the page, which only the worker can see. */
  refreshHeader?: string;
  /** A press whose effect has not been read yet, or the last one if no person has touched the page since. */
  turn?: { from: string[]; more: boolean; read: boolean };
  changedAt = 0;
  onMutation?: (target: Node) => void;
  private isDriven = false;
  /** The hook came before the page's first script, and so knows all its observers and timers. */
  private isHookedFromStart = document.readyState === 'loading' && !document.scripts.length;
  private observed = new WeakSet<Node>();
  private listening?: AbortController;
  private readonly observer = new MutationObserver((mutations) => this.noteMutations(mutations));

  /** Whether the page gets all that it would get from frames, though its tab may be hidden. */
  get isKeptAwake(): boolean {
    return this.isHookedFromStart && (hasClock() || !document.hidden);
  }

  start(): void {
    if (this.listening) return;
    this.listening = new AbortController();
    const { signal } = this.listening;
    const { notify } = this.activity.notifier;
    this.activity.onAnswer = (url, json, requestNumber) => this.responses.add(url, json, requestNumber);
    this.observe(document);
    document.addEventListener(HOOK_REPORT, (event) => this.noteReport(event), { signal });
    for (const name of ['readystatechange', 'visibilitychange']) document.addEventListener(name, notify, { signal });
    const noteStyleSheet = ({ target }: Event): void => void (target instanceof HTMLLinkElement && notify());
    document.addEventListener('load', noteStyleSheet, { signal, capture: true });
    document.addEventListener('visibilitychange', () => setClock(this.isDriven), { signal });
    reportUserInput(() => this.isDriven, signal);
    let opensExternalApp = false;
    const noteClick = (event: Event): void => {
      if (event.isTrusted) this.turn = undefined;
      const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
      // A link to a mail program or an app fires `beforeunload`, although the page stays.
      opensExternalApp = /^(?!https?:|javascript:)[\w+.-]+:/.test(link?.href ?? '');
    };
    const noteLeaving = (): void => {
      if (!opensExternalApp) this.leavingSince = performance.now();
      opensExternalApp = false;
    };
    window.addEventListener('beforeunload', noteLeaving, { signal });
    // The first `pageshow` can fire after a press has started a navigation, so only a return from the cache counts.
    const noteReturn = ({ persisted }: PageTransitionEvent): void => {
      if (persisted) this.leavingSince = undefined;
    };
    window.addEventListener('pageshow', noteReturn, { signal });
    window.addEventListener('click', noteClick, { signal, capture: true });
  }

  /** Leaves the page as it was found. */
  stop(): void {
    this.order('release');
    this.listening?.abort();
    this.listening = undefined;
    this.observer.disconnect();
    this.activity.forget();
    this.observed = new WeakSet();
  }

  async parsed(signal: AbortSignal): Promise<void> {
    while (document.readyState === 'loading') await this.activity.notifier.wait(signal, PARSE_CHECK_MS);
  }

  order(order: HookOrder): void {
    document.dispatchEvent(new CustomEvent(HOOK_ORDER, { detail: order }));
    this.isDriven = order === 'drive';
    this.isHookedFromStart &&= this.isDriven;
    setClock(this.isDriven);
  }

  /** An observer does not see into shadow roots, so each one that holds records is added. */
  readonly observe = (root: Node): void => {
    if (this.observed.has(root)) return;
    this.observed.add(root);
    this.observer.observe(root, { subtree: true, childList: true, characterData: true, attributes: true });
  };

  private noteReport(event: Event): void {
    try {
      this.activity.note(JSON.parse((event as CustomEvent<string>).detail) as HookReport);
    } catch {
      // The page's own scripts can send this event too, with any content.
    }
  }

  private noteMutations(mutations: MutationRecord[]): void {
    this.version++;
    this.changedAt = performance.now();
    this.activity.repeatingTimers.noteMutation(mutations.some(({ addedNodes }) => [...addedNodes].some(isElement)));
    const parsed = document.readyState !== 'loading';
    for (const { target, addedNodes } of mutations) {
      this.onMutation?.(target);
      for (const node of parsed ? addedNodes : []) {
        // Only a script made by code is async by default; one from markup has run already or never will.
        const script = isElement(node) && node.localName === 'script' ? (node as HTMLScriptElement) : null;
        if (script?.src && script.async && !script.hasAttribute('async')) this.activity.noteScript(script);
      }
    }
    if (parsed) this.activity.notifier.notify();
  }
}

/** With no script, a page cannot change after it is parsed. */
export const isStatic = (doc: Document = document): boolean =>
  !doc.querySelector('script:not([type*="json"], [type*="template"]), [onload], [onerror], [onscroll]');
