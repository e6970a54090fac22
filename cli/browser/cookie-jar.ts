import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import type { CDPSession, Protocol } from 'puppeteer-core';
import type { Cookie } from '../../utils/model/input/cookies';
import { writeWhole } from '../files/write';

const SAVE_EVERY_MS = 1000;
const OWNER_ONLY = 0o600;

interface Saved {
  version: 1;
  cookies: Cookie[];
  /** A digest of the cookies that were last imported. */
  imported?: string;
}

const nameOf = ({ name, domain }: Cookie): string => `${domain.replace(/^\./, '')} ${name}`;
const keyOf = (cookie: Cookie): string => `${nameOf(cookie)} ${cookie.path}`;

function fromBrowser({
  name,
  value,
  domain,
  path,
  secure,
  httpOnly,
  sameSite,
  session,
  expires,
}: Protocol.Network.Cookie): Cookie {
  const hostOnly = !domain.startsWith('.');
  const rest = { path, secure, httpOnly, sameSite, expires: session ? undefined : expires };
  return { name, value, domain: domain.replace(/^\./, ''), hostOnly, ...rest };
}

function forBrowser({ hostOnly, domain, sameSite, ...cookie }: Cookie): Protocol.Network.CookieParam {
  const host = domain.replace(/^\./, '');
  const place = hostOnly ? { url: `${cookie.secure ? 'https' : 'http'}://${host}/` } : { domain: `.${host}` };
  // The browser refuses SameSite=None without Secure, which exports often hold.
  return { ...cookie, ...place, sameSite: sameSite === 'None' && !cookie.secure ? undefined : sameSite };
}

/** Carries over the cookies that the browser loses: those with no expiry, and when it is killed, the latest of all. */
export class CookieJar {
  private saved: Saved = { version: 1, cookies: [] };
  private written = '';
  private saving: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly browser: CDPSession,
    private readonly file: string,
  ) {}

  async restore(): Promise<void> {
    if (existsSync(this.file)) this.written = readFileSync(this.file, 'utf8');
    try {
      if (this.written) this.saved = JSON.parse(this.written) as Saved;
    } catch {
      throw new Error(`${this.file} is damaged. Delete it, and log in again where that is needed.`);
    }
    const kept = new Map((await this.all()).map((cookie) => [keyOf(cookie), cookie.expires ?? 0]));
    await this.set(
      this.saved.cookies.filter((cookie) => (cookie.expires ?? Infinity) > (kept.get(keyOf(cookie)) ?? 0)),
    );
    this.timer = setInterval(() => void this.save(), SAVE_EVERY_MS).unref();
  }

  /** Gives how many the browser refused. A file that is given again does not undo what the site has renewed since. */
  async import(cookies: Cookie[]): Promise<number> {
    const digest = createHash('sha256').update(JSON.stringify(cookies)).digest('hex');
    const before = await this.all();
    if (digest === this.saved.imported) {
      const present = new Set(before.map(nameOf));
      return this.set(cookies.filter((cookie) => !present.has(nameOf(cookie))));
    }
    this.saved.imported = digest;
    // The earlier login's cookie of the same name may have another path or reach, and both would be sent.
    const names = new Set(cookies.map(nameOf));
    await this.set(before.filter((cookie) => names.has(nameOf(cookie))).map((cookie) => ({ ...cookie, expires: 1 })));
    return this.set(cookies);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.save();
  }

  private async all(): Promise<Cookie[]> {
    const { cookies } = await this.browser.send('Storage.getCookies');
    // Partitioned cookies are skipped: restored without their partition, they would be sent from every site.
    return cookies.filter(({ partitionKey }) => !partitionKey).map(fromBrowser);
  }

  /** Returns how many were refused. One bad cookie fails its whole batch, so a failed batch is halved. */
  private async set(cookies: Cookie[]): Promise<number> {
    try {
      if (cookies.length) await this.browser.send('Storage.setCookies', { cookies: cookies.map(forBrowser) });
      return 0;
    } catch {
      if (cookies.length === 1) return 1;
      const half = cookies.length >> 1;
      return (await this.set(cookies.slice(0, half))) + (await this.set(cookies.slice(half)));
    }
  }

  /** Errors are ignored: if the browser has closed, the previous save is the latest state. */
  private save(): Promise<void> {
    const write = async (): Promise<void> => {
      const text = JSON.stringify({ ...this.saved, cookies: await this.all() });
      if (text !== this.written) await writeWhole(this.file, [text], OWNER_ONLY);
      this.written = text;
    };
    return (this.saving = this.saving.then(write).catch(() => {}));
  }
}
