import type { Answer, Judge } from './answer';

// Two addresses with one content are common: the same picture is uploaded twice.
const MIN_REPEATS = 3;
const MIN_FILES = 2;
// An error in JSON, XML or plain text is short.
export const MAX_MESSAGE_BYTES = 2000;
// A time further off than this is not that of a signature, unless its name says so.
const SIGNATURE_LIFE_MS = 30 * 86_400_000;
const NO_FILE = 'no file';
export const BINARY_ENDING = /\.(?:pdf|zip|gz|epub|docx|xlsx|pptx|od[tsp]|jpe?g|png|gif|webp|avif|mp[34])$/i;
export const BINARY_TYPE = /^(?:image\/(?!svg)|audio\/|video\/|application\/(?:pdf|zip))/;
const OWN_ENDING = /\.(?!(?:php|aspx?|ashx|jsp|cgi|cfm|do)$)[a-z]\w{1,4}$/i;
const TEXT_TYPE = /^(?:text\/plain|(?:application|text)\/(?:\w+\+)?(?:json|xml))/;
const SIGNATURE_NAME = /sig(?:n|$)|token|hmac|expir|^exp$/i;
const EXPIRY_NAME = /expir|^exp$/i;
const RANDOM_VALUE = /^(?=.*\d)(?=.*[a-z])[\w~=+/-]{16,}$/i;
const UNIX_TIME = /^\d{10}(?:\d{3})?$/;

/** A download that came with a good status. */
export interface Download {
  /** The address that was asked for, and the one that answered. */
  url: string;
  reached: string;
  type: string;
  /** The server offers it for saving. */
  isAttachment: boolean;
  size: number;
  /** Its first characters. */
  start: string;
  digest: string;
}

export interface FileAnswer extends Answer {
  /** `text` is a page or a message, and `unnamed` is one that nothing names as a file. */
  kind: 'binary' | 'text' | 'unnamed';
  type: string;
  /** Its address without any signature. */
  source: string;
  isSigned: boolean;
  isRedirected: boolean;
  /** Whether the time in its address has passed, if it has one. */
  hasLapsed?: boolean;
}

function signatureOf(url: string, now: number): Pick<FileAnswer, 'source' | 'isSigned' | 'hasLapsed'> {
  const { origin, pathname, searchParams } = new URL(url);
  const signs = ([name, value]: [string, string]): boolean => SIGNATURE_NAME.test(name) || RANDOM_VALUE.test(value);
  const parameters = [...searchParams];
  const times = parameters.flatMap(([name, value]) => {
    const time = UNIX_TIME.test(value) ? Number(value.padEnd(13, '0')) : undefined;
    return time && (EXPIRY_NAME.test(name) || Math.abs(time - now) < SIGNATURE_LIFE_MS) ? time : [];
  });
  const rest = parameters.filter((one) => !signs(one) && !UNIX_TIME.test(one[1]));
  return {
    source: `${origin}${pathname} ${rest.join()}`,
    isSigned: parameters.some(signs),
    hasLapsed: times.length ? Math.max(...times) <= now : undefined,
  };
}

/** A page came where the address, a redirect or the server's own header promised something else. */
export function isOtherType({
  url,
  reached,
  type,
  start,
}: Pick<Download, 'url' | 'reached' | 'type' | 'start'>): boolean {
  const { pathname } = new URL(reached);
  if (start.startsWith('%PDF') || start.includes('\0')) return false;
  if (type === 'text/html') return reached !== url || (OWN_ENDING.test(pathname) && !/\.html?$/i.test(pathname));
  const isDocument = /^\s*(?:<!doctype html|<html|<\?xml|\{\s*")/i.test(start) && !type.includes('svg');
  return isDocument && (BINARY_ENDING.test(pathname) || BINARY_TYPE.test(type));
}

export function fileAnswer(download: Download, now = Date.now()): FileAnswer {
  const { url, reached, type, isAttachment, size, start, digest } = download;
  const isMessage = TEXT_TYPE.test(type) && size <= MAX_MESSAGE_BYTES;
  const isText = (type === 'text/html' || isMessage) && !start.startsWith('%PDF') && !start.includes('\0');
  const isNamed = isAttachment || OWN_ENDING.test(new URL(reached).pathname);
  const kind = isText ? (isNamed ? 'text' : 'unnamed') : 'binary';
  const isOther = isOtherType(download);
  const signature = signatureOf(url, now);
  return {
    ...signature,
    // Addresses that redirect to one picture have one address, as a shop's "no photo" has.
    source: signature.isSigned ? signature.source : signatureOf(reached, now).source,
    content: isOther || kind === 'unnamed' ? NO_FILE : digest,
    isOtherType: isOther,
    isRedirected: reached !== url,
    kind,
    type,
  };
}

function isAmongFiles(file: FileAnswer, all: FileAnswer[]): boolean {
  const others = all.filter((one) => one !== file && !one.isSuspect);
  const files = others.filter(({ kind }) => kind === 'binary').length;
  return files >= MIN_FILES && files >= others.length - files + MIN_FILES;
}

const sourcesOf = (files: FileAnswer[]): number => new Set(files.map(({ source }) => source)).size;

const judgeRepeat: Judge<FileAnswer> = (file, all) => {
  const repeats = sourcesOf(all.filter(({ content }) => content === file.content));
  if (repeats < 2 || file.hasLapsed === false) return undefined;
  const cause = { code: 'same-file', isSigned: file.isSigned } as const;
  const others = all.filter(({ content }) => content !== file.content && content !== NO_FILE);
  const isUnlike = (key: 'type' | 'isRedirected'): boolean =>
    others.length >= MIN_FILES && others.every((one) => one[key] !== file[key]);
  if (file.isSigned && (file.hasLapsed || isUnlike('type') || isUnlike('isRedirected'))) return { cause, isSure: true };
  // Where other files repeat too, as a product's picture does for each size, repeats are the site's habit.
  const othersRepeat = new Set(others.map(({ content }) => content)).size < sourcesOf(others);
  if (repeats < MIN_REPEATS || othersRepeat) return undefined;
  return file.isSigned || others.length >= MIN_FILES ? { cause, isSure: file.isSigned } : undefined;
};

/** A download stands in for a file if it is of another type than was asked for, or is what other addresses gave. */
export const judgeFile: Judge<FileAnswer> = (file, all, isKnown) => {
  if (file.content === NO_FILE) {
    const isStandIn = file.isOtherType || isKnown || isAmongFiles(file, all);
    return isStandIn ? { cause: { code: 'page-for-file' }, isSure: true } : undefined;
  }
  if (isKnown) return { cause: { code: 'same-file', isSigned: file.isSigned }, isSure: true };
  return judgeRepeat(file, all, isKnown);
};
