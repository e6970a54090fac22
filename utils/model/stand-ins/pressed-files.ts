import { BINARY_ENDING, BINARY_TYPE, MAX_MESSAGE_BYTES } from './files';

/** What a press has brought. */
export interface Brought {
  type: string;
  /** The name that the server or the page gives it. */
  name?: string;
  size: number;
  /** Its first bytes, as text. */
  start: string;
}

const MARKUP = /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*<(?:!doctype html|html|head|body|script|h1|div|form|p)\b/is;
// Many sites export a table as HTML under the name of a spreadsheet.
const MARKUP_ENDING = /\.(?:html?|xls|doc)$/i;

// A message is a sentence or two, unless it is a program's report of a crash.
const MAX_MESSAGE_LINES = 4;
const CRASH = /error|exception|traceback/i;

function isPlainDocument({ type, start }: Brought): boolean {
  const lines = start.split('\n').filter((line) => line.trim());
  return type === 'text/plain' && lines.length > MAX_MESSAGE_LINES && !/^\s*[{<]/.test(start) && !CRASH.test(start);
}

export const isBinary = ({ start }: Brought): boolean => start.includes('%PDF') || start.includes('\0');

/** A page or an error message has come in place of a file. A script saves those under the file's name too. */
export function isNoFile(brought: Brought): boolean {
  const { type, name = '', size, start } = brought;
  if (!size) return true;
  if (isBinary(brought)) return false;
  if (MARKUP.test(start)) return !MARKUP_ENDING.test(name) || /type=["']?password/i.test(start);
  const isJson = /^\s*\{\s*"/.test(start);
  const promisesBinary = BINARY_ENDING.test(name) || BINARY_TYPE.test(type);
  if (promisesBinary) return isJson || /^\s*</.test(start) || /^text\/|json/.test(type);
  if (name) return isJson && size <= MAX_MESSAGE_BYTES && /\.(?:csv|tsv|xls|xml)$/i.test(name);
  if (isPlainDocument(brought)) return false;
  return (
    type === 'text/html' || (/json|xml$|^text\/plain/.test(type) && !/svg/.test(type) && size <= MAX_MESSAGE_BYTES)
  );
}
