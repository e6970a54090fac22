// Runs in the page's own world for one press on a file's button. Whatever the page would load in a window or a frame,
// or would save, is held back and reported. So the list stays as it is, and the browser downloads nothing.
import { parseUrl, withoutFragment } from '../../core/urls';
import type { CaughtRequest } from '../../model/run/caught-request';
import { CATCHER_END, CATCHER_REPORT, HOOK_ORDER, type CatcherReport } from './events';
import { patch, patchSetter } from './patch';
import { standInWindow } from './stand-in-window';

const FRAMES = 'iframe[src], embed[src], object[data]';

type NavigateEvent = Event & {
  destination: { url: string; sameDocument: boolean };
  navigationType: string;
  formData: FormData | null;
  downloadRequest: string | null;
};

function tell(report: CatcherReport): void {
  document.dispatchEvent(new CustomEvent(CATCHER_REPORT, { detail: JSON.stringify(report) }));
}

/** False for an address that loads nothing, such as `about:blank` or a script. */
function hold(address: unknown, rest: Omit<CaughtRequest, 'url'> = {}): boolean {
  const url = address ? parseUrl(String(address), document.baseURI)?.href : undefined;
  if (!url || !/^(?:https?|blob|data):/.test(url)) return false;
  tell({ request: { url, ...rest } });
  return true;
}

const entriesOf = (data: FormData): [string, string][] =>
  [...data].map(([name, value]) => [name, typeof value === 'string' ? value : value.name]);

function holdForm(form: HTMLFormElement, submitter?: HTMLElement | null): boolean {
  // A field that is named "action" or "method" hides the form's property of that name.
  const setting = (name: string): string => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';
  const method = setting('method').toLowerCase();
  const url = parseUrl(setting('action') || location.href, document.baseURI);
  if (!url || method === 'dialog') return false;
  const entries = entriesOf(new FormData(form, submitter));
  if (method === 'post') return hold(url, { form: { entries, isMultipart: /multipart/i.test(setting('enctype')) } });
  url.search = String(new URLSearchParams(entries));
  return hold(url);
}

function holdLink(link: EventTarget | undefined): boolean {
  if (!(link instanceof HTMLAnchorElement) || withoutFragment(link.href) === withoutFragment(location.href))
    return false;
  return hold(link.href, { name: link.download || undefined });
}

/** Takes the place of the browser's own action, which comes after the page's last handler unless one has cancelled it. */
function replaceDefault(type: string, signal: AbortSignal, act: (event: Event) => boolean): void {
  const follow = (event: Event): void => {
    const last = (seen: Event): void => {
      const isLast = seen === event && (event.cancelBubble || event.currentTarget === window);
      if (isLast && !event.defaultPrevented && act(event)) event.preventDefault();
    };
    for (const target of event.composedPath()) target.addEventListener(type, last, { signal });
  };
  window.addEventListener(type, follow, { signal, capture: true });
}

function catchLinks(signal: AbortSignal): void {
  replaceDefault('click', signal, (event) => event.composedPath().some(holdLink));
  // The window hears nothing of a link outside the document, and a script's own event may not be cancellable.
  patch(HTMLElement.prototype, 'click', signal, (call, _, link) =>
    !link.isConnected && holdLink(link) ? undefined : call(),
  );
  patch(EventTarget.prototype, 'dispatchEvent', signal, (call, args, target) => {
    const { type, bubbles, cancelable } = args[0] as Event;
    const isHeard = bubbles && cancelable && target instanceof Node && target.isConnected;
    return (type === 'click' && !isHeard && holdLink(target)) || call(...args);
  });
}

function catchForms(signal: AbortSignal): void {
  replaceDefault('submit', signal, (event) =>
    holdForm(event.target as HTMLFormElement, (event as SubmitEvent).submitter),
  );
  patch(HTMLFormElement.prototype, 'submit', signal, (call, _, form) => (holdForm(form) ? undefined : call()));
}

/** `location` cannot be wrapped, so only the Navigation API tells of it. */
function catchNavigations(signal: AbortSignal): void {
  const onNavigate = (event: Event): void => {
    const { destination, navigationType, formData, downloadRequest } = event as NavigateEvent;
    if (destination.sameDocument || navigationType === 'traverse') return;
    event.preventDefault();
    const form = formData ? { entries: entriesOf(formData), isMultipart: false } : undefined;
    if (navigationType !== 'reload') hold(destination.url, { form, name: downloadRequest || undefined });
  };
  (window as { navigation?: EventTarget }).navigation?.addEventListener('navigate', onNavigate, { signal });
}

function catchFrames(signal: AbortSignal): void {
  const holdForFrame = (address: unknown): boolean => hold(address, { isForFrame: true });
  patchSetter(HTMLIFrameElement.prototype, 'src', signal, (call, [url]) => holdForFrame(url) || call(url));
  patch(Element.prototype, 'setAttribute', signal, (call, args, element) =>
    element instanceof HTMLIFrameElement && args[0] === 'src' && holdForFrame(args[1]) ? undefined : call(...args),
  );
  // A frame that came as markup has begun to load, and is stopped before its response can come.
  const observer = new MutationObserver((mutations) => {
    const added = mutations.flatMap(({ addedNodes }) => [...addedNodes]).filter((node) => node instanceof Element);
    for (const frame of added.flatMap((one) => (one.matches(FRAMES) ? one : [...one.querySelectorAll(FRAMES)]))) {
      const source = frame.hasAttribute('src') ? 'src' : 'data';
      if (holdForFrame(frame.getAttribute(source))) frame.setAttribute(source, 'about:blank');
    }
  });
  observer.observe(document, { subtree: true, childList: true });
  signal.addEventListener('abort', () => observer.disconnect());
}

/** A blob is read after the page has let go of it. The hook does not follow a file's body to its end. */
function keepBlobs(signal: AbortSignal): void {
  patch(URL, 'revokeObjectURL', signal, (call, args) => signal.addEventListener('abort', () => call(...args)));
  for (const name of ['blob', 'arrayBuffer'] as const) {
    patch(Response.prototype, name, signal, (call) => {
      tell({ bodies: 1 });
      return (call() as Promise<unknown>).finally(() => signal.aborted || tell({ bodies: -1 }));
    });
  }
}

export function catchFiles(): void {
  document.dispatchEvent(new Event(CATCHER_END));
  const catching = new AbortController();
  const { signal } = catching;
  const onOrder = (event: Event): void => void ((event as CustomEvent).detail === 'release' && catching.abort());
  document.addEventListener(CATCHER_END, () => catching.abort(), { signal });
  document.addEventListener(HOOK_ORDER, onOrder, { signal });
  patch(window, 'open', signal, (_, [url]) => {
    hold(url);
    return standInWindow((address) => signal.aborted || hold(address));
  });
  for (const install of [catchLinks, catchForms, catchNavigations, catchFrames, keepBlobs]) install(signal);
}
