import type { Browser } from 'puppeteer-core';
import { counted } from '../../utils/core/words';
import type { Cookie } from '../../utils/model/input/cookies';
import { certificateFlags } from './certificates';
import { CookieJar } from './cookie-jar';
import { answerDialogs } from './dialogs';
import { launch, requireBrowser, type Build, type LaunchOptions } from './launch';
import { defaultProfile, takeProfile } from './profile';
import { noteSecrets } from './traces';

const CLOSE_TIMEOUT_MS = 10_000;

export interface BrowserOptions extends LaunchOptions {
  /** The folder that holds the logins and the stored runs. `null` gives one that is deleted afterwards. */
  profile?: string | null;
  cookies?: Cookie[];
  /** Accepts certificates that the browser does not trust: those of these sites, or with `true` of any. */
  insecure?: boolean | string[];
  /** Called with notices for the user while the browser starts. */
  onNotice?: (message: string) => void;
}

/** A browser with the extension, on a profile that no one else has open. */
export interface BrowserSession {
  browser: Browser;
  extensionId: string;
  /** Settles once the browser's own process has answered. */
  ping(): Promise<unknown>;
  /** If there are any, the browser's history and cache are removed when it closes. */
  noteSecrets(secrets?: Record<string, string>): void;
  close(): Promise<void>;
}

export async function openSession(build: Build, options: BrowserOptions): Promise<BrowserSession> {
  const { profile: path = defaultProfile(), cookies = [], onNotice = () => {} } = options;
  requireBrowser(options);
  const profile = await takeProfile(path, onNotice);
  let browser: Browser | undefined;
  let jar: CookieJar | undefined;
  let closing: Promise<void> | undefined;

  async function close(): Promise<void> {
    const timer = setTimeout(() => browser?.process()?.kill('SIGKILL'), CLOSE_TIMEOUT_MS);
    await jar?.close();
    await browser?.close().catch(() => {});
    clearTimeout(timer);
    process.off('exit', profile.release);
    profile.release();
  }

  try {
    const flags = await certificateFlags(options, onNotice);
    const launched = await launch(profile.browserDir, build, options, { flags, isBrief: path === null });
    browser = launched.browser;
    // On a forced exit, Puppeteer's earlier listener has killed the browser by the time that this one runs.
    process.once('exit', profile.release);
    if (!options.headed) answerDialogs(browser);
    const devtools = await browser.target().createCDPSession();
    jar = new CookieJar(devtools, profile.cookieFile);
    await jar.restore();
    const expired = cookies.filter(({ expires = Infinity }) => expires * 1000 < Date.now());
    const refused = cookies.length ? await jar.import(cookies.filter((cookie) => !expired.includes(cookie))) : 0;
    if (expired.length) onNotice(`${counted(expired.length, 'cookie has', 'cookies have')} expired.`);
    if (refused) onNotice(`The browser refused ${counted(refused, 'cookie')}.`);
    return {
      ...launched,
      ping: () => devtools.send('Browser.getVersion'),
      noteSecrets: (secrets = {}) => void (Object.keys(secrets).length && noteSecrets(profile.browserDir)),
      close: () => (closing ??= close()),
    };
  } catch (error) {
    await close();
    throw error;
  }
}
