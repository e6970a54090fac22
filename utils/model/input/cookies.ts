import { InputError } from '../../core/errors';
import { formatCount } from '../../core/words';
import { withoutFence } from './fence';
import { isObject, readJson } from './json';
import { checkSize, MAX_COOKIE_BYTES, MAX_COOKIES } from './limits';

export interface Cookie {
  name: string;
  value: string;
  /** Without a leading dot: `hostOnly` says whether subdomains get the cookie. */
  domain: string;
  hostOnly: boolean;
  path: string;
  secure: boolean;
  httpOnly: boolean;
  sameSite?: 'Strict' | 'Lax' | 'None';
  /** Seconds since 1970. A cookie without it lasts for the session. */
  expires?: number;
}

const SAME_SITE = new Map<string, Cookie['sameSite']>([
  ['strict', 'Strict'],
  ['lax', 'Lax'],
  ['none', 'None'],
  ['no_restriction', 'None'],
]);
const HTTP_ONLY = /^#HttpOnly_/i;
const FLAG = /^(?:true|false)$/i;
/** As seconds this is the year 5138, so a larger time is in a finer unit. */
const LATEST_SECONDS = 1e11;
const SECONDS_FROM_1601 = 11_644_473_600;

const isTrue = (flag: unknown): boolean => /^(?:true|1)$/i.test(String(flag));

/** `Date.parse` finds a date in almost anything. */
const parseTime = (text: string): number => (/\d\d:\d\d|^\d{4}-/.test(text) ? Date.parse(text) / 1000 : NaN);

function expiryOf(written: unknown, where: string): number | undefined {
  if (written === undefined || written === null || /^(?:session)?$/i.test(String(written))) return undefined;
  const time = Number.isNaN(Number(written)) ? parseTime(String(written)) : Number(written);
  if (!Number.isFinite(time)) throw new InputError(`${where}: the expiry is not a time`);
  if (time <= 0) return undefined;
  // Chrome's own database counts microseconds from 1601.
  if (time > 1e16 && time < 1e17) return time / 1e6 - SECONDS_FROM_1601;
  return time > 10 * LATEST_SECONDS ? Math.min(time / 1000, LATEST_SECONDS) : Math.min(time, LATEST_SECONDS);
}

function cookieFrom(entry: unknown, where: string): Cookie {
  if (!isObject(entry)) throw new InputError(`${where}: expected an object with a name, a value and a domain`);
  const keys = new Map(Object.entries(entry).map(([key, value]) => [key.toLowerCase(), value]));
  const get = (...names: string[]): unknown =>
    names.map((name) => keys.get(name)).find((one) => (one ?? null) !== null);
  const text = (what: string, ...aliases: string[]): string => {
    const value = get(what, ...aliases);
    if (typeof value !== 'string' && typeof value !== 'number') throw new InputError(`${where}: it has no ${what}`);
    return String(value);
  };
  const name = text('name', 'name raw');
  const value = text('value', 'content raw');
  const host = text('domain', 'host', 'host raw', 'url').replace(/^https?:\/\/|(?::\d+)?(?:(?<!\/)\/(?!\/).*)?$/g, '');
  if (!/^\.?[\p{L}\d_-][\p{L}\d_.-]*$|^\[[\da-f:]+\]$/iu.test(host))
    throw new InputError(`${where}: the domain is not a host name`);
  if (/[\p{Cc};]/u.test(name + value))
    throw new InputError(`${where}: a name or a value cannot hold a semicolon or a control character`);
  const hostOnly = get('hostonly', 'this domain only raw');
  const sameSite = SAME_SITE.get(String(get('samesite', 'samesite raw')).toLowerCase());
  const expires = isTrue(get('session'))
    ? undefined
    : expiryOf(get('expirationdate', 'expires', 'expiry', 'expires raw'), where);
  return {
    name,
    value,
    domain: host.replace(/^\./, '').toLowerCase(),
    hostOnly: hostOnly === undefined ? !host.startsWith('.') : isTrue(hostOnly),
    path: String(get('path', 'path raw') || '/'),
    secure: isTrue(get('secure', 'issecure', 'send for raw')),
    httpOnly: isTrue(get('httponly', 'ishttponly', 'http only raw')),
    ...(sameSite && { sameSite }),
    ...(expires !== undefined && { expires }),
  };
}

function fromJson(text: string): Cookie[] {
  const data = readJson(text);
  const entries = isObject(data) ? (data.cookies ?? ('name' in data ? [data] : undefined)) : data;
  if (!Array.isArray(entries))
    throw new InputError('expected a list of cookies, or an object with one under "cookies"; export them unencrypted');
  return entries.map((entry, i) => cookieFrom(entry, `cookie ${i + 1}`));
}

function fromNetscape(text: string): Cookie[] {
  return text.split(/\r{0,2}\n|\r/).flatMap((written, i) => {
    const line = written.trim().replace(HTTP_ONLY, '');
    if (!line || line.startsWith('#')) return [];
    // An editor or a chat window may have turned the tabs into spaces.
    const cells = line.split(line.includes('\t') ? '\t' : / +/).map((cell) => cell.trim());
    const [domain = '', subdomains = '', path, secure = '', expires, name, ...words] = cells;
    const value = words.join(line.includes('\t') ? '\t' : ' ');
    if (name === undefined || !FLAG.test(subdomains) || !FLAG.test(secure)) {
      throw new InputError(
        `line ${i + 1}: not a cookie; a cookies.txt line has a domain, TRUE or FALSE, a path, TRUE or FALSE, an expiry, a name and a value, with tabs between`,
      );
    }
    const hostOnly = !isTrue(subdomains) && !domain.startsWith('.');
    const httpOnly = HTTP_ONLY.test(written.trim());
    return cookieFrom({ name, value, domain, hostOnly, path, secure, httpOnly, expires }, `line ${i + 1}`);
  });
}

/** Reads a Netscape cookies.txt or a JSON export. No message quotes the file, since its values are logins. */
export function readCookies(source: string): Cookie[] {
  checkSize(source.length, MAX_COOKIE_BYTES, 'The cookie file');
  const text = withoutFence(source);
  const isJson = /^\s*(?:\{|\[(?![\da-f:]+\]\s)|\/[/*])/.test(text);
  const cookies = isJson ? fromJson(text) : fromNetscape(text);
  if (!isJson && !cookies.length) throw new InputError('the file holds no cookies');
  if (cookies.length > MAX_COOKIES) throw new InputError(`more than ${formatCount(MAX_COOKIES)} cookies`);
  return cookies;
}

/** JSON that `readCookies` reads back. The leading dot tells other tools what `hostOnly` tells this one. */
export function writeCookies(cookies: Cookie[]): string {
  const dotted = cookies.map((one) => ({ ...one, domain: one.domain.replace(/^\.?/, one.hostOnly ? '' : '.') }));
  return `${JSON.stringify(dotted, null, 2)}\n`;
}
