import { parseUrl, withoutFragment } from '../../core/urls';
import { PRESS_MS } from '../../model/timeline/durations';
import { navigationTiming } from './document';

// A refresh with a longer delay is a session time-out, not a redirect.
const MAX_DELAY_MS = 20_000;
// A page that leaves this soon is not meant to be read, whatever it holds.
const IMMEDIATE_MS = 1000;
// A page with no more text than this only says where it leads.
const MAX_NOTICE_LENGTH = 400;

const REFRESH = /^\s*(\d+)[\d.]*\s*[;,\s]\s*(?:url\s*=\s*)?(?:"([^"]*)|'([^']*)|(.*))/is;
// A page that starts a download stays on screen.
const FILE = /\.(?:7z|apk|bz2|csv|deb|dmg|docx?|epub|exe|gz|iso|jar|msi|pdf|pkg|rar|rpm|tar|tgz|xlsx?|xz|zip)$/i;

/** The delay of a `Refresh` header or meta tag that soon leads to another page. */
export function redirectDelayMs(refresh: string, address: string, base = address): number | undefined {
  const [, seconds, ...written] = REFRESH.exec(refresh) ?? [];
  const named = written.find(Boolean)?.trim();
  const target = named ? parseUrl(named, base) : undefined;
  if (!target || !/^https?:/.test(target.protocol) || FILE.test(target.pathname)) return undefined;
  const delayMs = Number(seconds) * 1000;
  const isReload = withoutFragment(target.href) === withoutFragment(address);
  return isReload || delayMs > MAX_DELAY_MS ? undefined : delayMs;
}

function pendingDelayMs(header: string | undefined): number | undefined {
  const metas = [...document.getElementsByTagName('meta')].filter(({ httpEquiv }) => /^refresh$/i.test(httpEquiv));
  const refreshes = [header, ...metas.map((meta) => meta.getAttribute('content'))];
  const delays = refreshes.flatMap((one) => (one ? (redirectDelayMs(one, location.href, document.baseURI) ?? []) : []));
  if (!delays.length) return undefined;
  const delayMs = Math.min(...delays);
  // The delay counts from the end of loading.
  const loadedAt = navigationTiming()?.loadEventEnd || performance.now();
  return performance.now() < loadedAt + delayMs + PRESS_MS ? delayMs : undefined;
}

/** Whether the page has next to no text of its own, apart from the site's menus. */
export function isNotice(): boolean {
  const main = document.querySelector<HTMLElement>('main, [role="main"]') ?? document.body;
  if (!main) return true;
  const menus = [...main.querySelectorAll<HTMLElement>('nav, footer')];
  const menuLength = menus.reduce((sum, menu) => sum + menu.innerText.length, 0);
  return main.innerText.length - menuLength <= MAX_NOTICE_LENGTH;
}

/** Whether the page is an interstitial, which a timed refresh is about to replace. */
export function isInterstitial(header: string | undefined, lacksContent: () => boolean): boolean {
  const delayMs = pendingDelayMs(header);
  return delayMs !== undefined && (delayMs <= IMMEDIATE_MS || lacksContent());
}
