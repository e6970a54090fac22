import { readFileSync, realpathSync, statSync } from 'node:fs';
import { messageOf } from '../../utils/core/errors';

// The first with Extensions.loadUnpacked: https://github.com/mozilla/web-ext/issues/3388
const MIN_BROWSER_VERSION = 126;

const MAX_WRAPPER_BYTES = 20_000;
const MAX_QUOTED_LENGTH = 300;

const OTHER_BROWSER = 'or name another browser with --browser.';
const SNAP =
  "it is a snap, which is confined and cannot reach Gleaner's folders. " +
  `Install Google Chrome's .deb package, ${OTHER_BROWSER}`;
const EXTENSION_POLICY =
  'a policy on this machine forbids the extension. chrome://policy lists the policies; ask your administrator ' +
  'to allow unpacked extensions, or to provide a browser that you can name with --browser.';

/** The browser says this and then runs on, without ever answering. */
export const DEBUGGING_FORBIDDEN = /remote debugging is disallowed/i;

/** What a browser or its protocol says, and what that means. The first that fits is told. */
const CAUSES: [sign: RegExp, explanation: string][] = [
  [
    DEBUGGING_FORBIDDEN,
    'a policy on this machine forbids remote debugging, by which Gleaner drives it. ' +
      'Ask your administrator about RemoteDebuggingAllowed, or use the extension.',
  ],
  [/by (?:the|your) administrator|administrator of this machine|(?:blocked|disabled) by .*policy/i, EXTENSION_POLICY],
  [/snap-confine|snap cgroup|snap to be installed|snap install/i, SNAP],
  [
    /No usable sandbox.*AppArmor|apparmor.*userns/i,
    "AppArmor denies it the user namespaces that its sandbox needs, as on Ubuntu 23.10 and later. Install Google Chrome's " +
      '.deb package, which Ubuntu allows, or give this browser an AppArmor profile with "userns,": ' +
      'https://chromium.googlesource.com/chromium/src/+/main/docs/security/apparmor-userns-restrictions.md',
  ],
  [
    /No usable sandbox|SUID sandbox helper|Failed to move to new namespace/i,
    'its sandbox cannot start, since AppArmor or a container denies it user namespaces. ' +
      `Allow them, or install the sandbox's package (chromium-sandbox on Debian), ${OTHER_BROWSER}`,
  ],
  [
    /error while loading shared libraries/,
    `a system library is missing. Install the package that has it, ${OTHER_BROWSER}`,
  ],
  [
    /wasn't found|Method not available/,
    `it is too old, or a build without extensions. Gleaner needs a full Chrome, Chromium or Edge ${MIN_BROWSER_VERSION} ` +
      `or later. Update it, ${OTHER_BROWSER}`,
  ],
];

/** Ubuntu's chromium-browser is a short script that starts the snap. */
function isSnap(path: string): boolean {
  try {
    if (/^\/snap\/|\/bin\/snap$/.test(realpathSync(path))) return true;
    return statSync(path).size < MAX_WRAPPER_BYTES && readFileSync(path, 'utf8').includes('/snap/bin/');
  } catch {
    return false;
  }
}

/** Takes a product as in "Chrome/126.0.6478.55". */
export function checkVersion(product: string): void {
  const version = Number(/\/(\d+)\./.exec(product)?.[1]);
  if (version < MIN_BROWSER_VERSION) throw new TooOld(version);
}

class TooOld extends Error {
  constructor(version: number) {
    super(`it is version ${version}, and Gleaner needs ${MIN_BROWSER_VERSION} or later. Update it, ${OTHER_BROWSER}`);
  }
}

/** Without the process, time and source file that Chromium puts before a line. */
const quoted = (line: string): string => `\nIt said: ${line.replace(/^\[.*?\] */, '').slice(0, MAX_QUOTED_LENGTH)}`;

/** Why a browser did not start and what to do, from the error and from what the browser printed. */
export function explainLaunch(path: string, error: unknown, output: string): string {
  if (error instanceof TooOld) return error.message;
  const [message = ''] = messageOf(error).split('\n');
  const printed = output.split(/\r?\n/).filter((line) => line.trim());
  for (const [sign, explanation] of CAUSES) {
    const line = [...printed, message].find((one) => sign.test(one));
    if (line) return explanation + quoted(line);
  }
  const telling = printed.find((line) => line.includes('FATAL')) ?? printed.at(-1);
  if (isSnap(path)) return SNAP + quoted(telling ?? message);
  const cause = /Target closed|Connection closed/.test(message)
    ? `it closed at once. Reinstall it, ${OTHER_BROWSER}`
    : message;
  return cause + (telling ? quoted(telling) : '');
}

/** A browser can accept the extension, and then disable it by a policy. */
export function explainBlockedPage(error: unknown): never {
  const code = /ERR_BLOCKED_BY_\w+/.exec(messageOf(error))?.[0];
  throw code ? new Error(`The browser blocked Gleaner's extension (${code}). Most likely ${EXTENSION_POLICY}`) : error;
}
