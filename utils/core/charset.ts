const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
// Browsers look for the declaration all through the head, not only in the first kilobyte that the standard names.
const HEAD_BYTES = 65_536;
const CHARSET = /charset\s*=\s*["']?\s*([\w:.-]+)/i;
const NOT_MARKUP = /<!--.*?-->|<script\b.*?<\/script>/gis;
const XML_DECLARATION = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w:.-]+)/;
const META = /<meta\s[^>]*>/gi;

function encodingNamed(label: string | undefined): string | undefined {
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function declaredInMarkup(bytes: Uint8Array): string | undefined {
  for (const length of [1024, HEAD_BYTES]) {
    const head = new TextDecoder('latin1').decode(bytes.subarray(0, length)).replace(NOT_MARKUP, '');
    for (const [tag] of head.replace(/<!--.*|<script\b.*/is, '').matchAll(META)) {
      const declares = /\scharset\s*=/i.test(tag.replace(/"[^"]*"|'[^']*'/g, '')) || /content-type/i.test(tag);
      const encoding = declares && encodingNamed(CHARSET.exec(tag)?.[1]);
      // Markup that could be read as ASCII is not UTF-16, whatever it says.
      if (encoding) return encoding.startsWith('utf-16') ? 'utf-8' : encoding;
    }
  }
  return undefined;
}

function declaredInXml(bytes: Uint8Array): string | undefined {
  const encoding = encodingNamed(XML_DECLARATION.exec(new TextDecoder('latin1').decode(bytes.subarray(0, 1024)))?.[1]);
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding;
}

const declaredOutside = (bytes: Uint8Array, contentType: string): string | undefined =>
  BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte))?.[0] ??
  encodingNamed(CHARSET.exec(contentType)?.[1]);

/** The encoding that a browser would use: by the mark, the header, then the markup. Undefined where it would guess. */
export function encodingOf(bytes: Uint8Array, contentType: string): string | undefined {
  return (
    declaredOutside(bytes, contentType) ??
    declaredInMarkup(bytes) ??
    declaredInXml(bytes) ??
    (bytes.every((byte) => byte < 0x80) ? 'utf-8' : undefined)
  );
}

/** A guess for a page that declares no encoding, used where no browser is available to detect it. */
export function guessEncoding(bytes: Uint8Array): string {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}

/** For a page that has to be parsed, whether or not it states its encoding. */
export const likelyEncoding = (bytes: Uint8Array, headers?: Headers): string =>
  encodingOf(bytes, headers?.get('content-type') ?? '') ?? guessEncoding(bytes);

/** XML as RFC 7303 has it: by the mark, the header, then its declaration. A `<meta>` in it is only content. */
export const decodeXml = (bytes: Uint8Array, contentType: string): string =>
  new TextDecoder(declaredOutside(bytes, contentType) ?? declaredInXml(bytes) ?? guessEncoding(bytes)).decode(bytes);
