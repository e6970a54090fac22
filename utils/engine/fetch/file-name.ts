import { guessEncoding } from '../../core/charset';

const PARAMETER = /(?:^|;)\s*([\w*-]+)\s*=\s*(?:"((?:\\.|[^"\\])*)"?|([^;]*))/g;
const EXTENDED_VALUE = /^([\w-]+)'[^']*'(.+)$/;
const ENCODED_WORD = /=\?([\w-]+)(?:\*[\w-]+)?\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi;

/** A header's value has one character for each byte. */
const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));
const byteFromHex = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
const unescaped = (text: string): string => text.replace(/%([\da-f]{2})/gi, byteFromHex);

function decoded(binary: string, charset: string): string | undefined {
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytesOf(binary));
  } catch {
    return undefined;
  }
}

/** RFC 2047. A word that is malformed stays as it is. */
function decodedWord(word: string, charset: string, form: string, text: string): string {
  try {
    const isBase64 = form.toLowerCase() === 'b';
    const binary = isBase64 ? atob(text) : text.replaceAll('_', ' ').replace(/=([\da-f]{2})/gi, byteFromHex);
    return decoded(binary, charset) ?? word;
  } catch {
    return word;
  }
}

function plainName(value: string): string {
  // Firefox has decoded the header already.
  if ([...value].some((character) => character.charCodeAt(0) > 0xff)) return value;
  if (/[\x80-\xff]/.test(value)) return decoded(value, guessEncoding(bytesOf(value))) ?? value;
  const words = value.replace(ENCODED_WORD, decodedWord);
  return words === value ? (decoded(unescaped(value), 'utf-8') ?? value) : words;
}

/** The name that a Content-Disposition header suggests, decoded as browsers do. */
export function suggestedName(header: string): string | undefined {
  const parameters = new Map<string, string>();
  for (const [, name = '', quoted, bare = ''] of header.matchAll(PARAMETER)) {
    const value = quoted?.replace(/\\(["\\])/g, '$1') ?? bare.trim();
    if (!parameters.has(name.toLowerCase())) parameters.set(name.toLowerCase(), value);
  }
  const [, charset, escaped] = EXTENDED_VALUE.exec(parameters.get('filename*') ?? '') ?? [];
  const extended = charset && escaped && decoded(unescaped(escaped), charset);
  return extended || plainName(parameters.get('filename') ?? '') || undefined;
}
