import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { abortable } from '../../utils/core/async';
import { InputError } from '../../utils/core/errors';
import { parseUrl } from '../../utils/core/urls';
import { findBrowser } from './find';
import { checkVersion, DEBUGGING_FORBIDDEN, explainLaunch } from './launch-failure';
import { BrowserOutput } from './output';
import puppeteer, { type Browser } from 'puppeteer-core';

export interface LaunchOptions {
  /** The path or command of a Chrome, Chromium or Edge. Without it, one is looked for. */
  browser?: string;
  /** Shows the browser's windows. */
  headed?: boolean;
  /** As in `http://name:password@host:3128` or `socks5://host:1080`. */
  proxy?: string;
  userAgent?: string;
}

/** `forUser` is the extension as people install it. `granted` is the same with access to all sites from the start. */
export type Build = 'forUser' | 'granted';

const START_DEADLINE_MS = 60_000;

const FOLDERS: Record<Build, string> = { forUser: '../chrome-mv3', granted: '../chrome-granted' };

// Turned off so that the browser contacts only the scraped site, and each window uses fewer resources.
export const UNWANTED_FEATURES = [
  'AutofillServerCommunication',
  'BackForwardCache',
  'NetworkTimeServiceQuerying',
  'PreloadTopChromeWebUI',
  'RenderDocument',
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
];

// Under this flag of Puppeteer's, the extension's process stays in V8's mode for hidden pages, which collects garbage
// many times as often. That saves a long run some 60 MB, but doubles the time that one large page takes.
const NO_BACKGROUNDING = '--disable-renderer-backgrounding';

export function parseProxy(proxy: string): URL {
  const url = parseUrl(proxy.includes('://') ? proxy : `http://${proxy}`);
  if (!url?.hostname || !/^(?:https?|socks[45]):$/.test(url.protocol)) {
    throw new InputError('The proxy must be given as http://host:port or socks5://host:port.');
  }
  if (url.username && url.protocol.startsWith('socks'))
    throw new InputError('The browser cannot log in to a SOCKS proxy.');
  return url;
}

function argumentsFor({ proxy, userAgent, headed }: LaunchOptions): string[] {
  const server = proxy && parseProxy(proxy);
  return [
    '--disable-component-update',
    '--disable-domain-reliability',
    '--no-default-browser-check',
    '--no-pings',
    // On a headless browser's own screen of 800 pixels, sites would show their layout for phones.
    ...(headed ? [] : ['--screen-info={1440x1080}']),
    `--disable-features=${UNWANTED_FEATURES.join()}`,
    // The sandbox cannot start as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...(server ? [`--proxy-server=${server.protocol}//${server.host}`, '--proxy-bypass-list=<-loopback>'] : []),
    ...(userAgent ? [`--user-agent=${userAgent}`] : []),
  ];
}

export function requireBrowser({ browser, headed }: LaunchOptions): string {
  const path = findBrowser(browser);
  if (!path && browser) throw new Error(`There is no browser at ${browser}.`);
  if (!path) throw new Error('No browser was found. Install Chrome, Chromium or Edge, or name one with --browser.');
  if (headed && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error(
      'A visible browser needs a display, and there is none here. To bring a login along, use --cookies.',
    );
  }
  return path;
}

/** Starts a browser with the extension in it. It is tied to this process by a pipe, and closes when that breaks. */
export async function launch(
  userDataDir: string,
  build: Build,
  options: LaunchOptions,
  { flags = [], isBrief = false }: { flags?: string[]; isBrief?: boolean } = {},
): Promise<{ browser: Browser; extensionId: string }> {
  const executablePath = requireBrowser(options);
  const args = [...argumentsFor(options), ...flags];
  // Puppeteer kills the browser when this aborts.
  const failed = new AbortController();
  const late = new Error(`it did not answer within ${START_DEADLINE_MS / 1000} s`);
  const timer = setTimeout(() => failed.abort(late), START_DEADLINE_MS);
  const output = new BrowserOutput(resolve(userDataDir), (text) => DEBUGGING_FORBIDDEN.test(text) && failed.abort());
  async function start(): Promise<{ browser: Browser; extensionId: string }> {
    const browser = await puppeteer.launch({
      signal: failed.signal,
      executablePath,
      userDataDir,
      args,
      ignoreDefaultArgs: isBrief && !options.headed ? [NO_BACKGROUNDING] : [],
      headless: !options.headed,
      defaultViewport: null,
      pipe: true,
      enableExtensions: true,
      protocolTimeout: 0,
      networkEnabled: false,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
      downloadBehavior: build === 'granted' ? { policy: 'deny' } : undefined,
    });
    checkVersion(await browser.version());
    const extensionId = await browser.installExtension(fileURLToPath(new URL(FOLDERS[build], import.meta.url)));
    return { browser, extensionId };
  }
  try {
    return await abortable(start(), failed.signal);
  } catch (error) {
    failed.abort();
    const cause = explainLaunch(executablePath, error, await output.lastWords());
    throw new Error(`The browser ${executablePath} could not be started: ${cause}`);
  } finally {
    clearTimeout(timer);
    output.stop();
  }
}
