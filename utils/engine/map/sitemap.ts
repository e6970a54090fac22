import { decodeXML } from 'entities/decode';
import { chunksOf } from '../../core/streams';
import { VisitError } from '../../model/run/errors';

// The protocol's own limit, unpacked.
const MAX_BYTES = 50 * 2 ** 20;
// Pictures and videos have a `loc` too, in a namespace of their own.
const LOCATION = /<(?!image:|video:)(?:\w+:)?loc\s*>\s*(?:<!\[CDATA\[([^<>]*?)\]\]>\s*|([^<]*))</g;

export interface Sitemap {
  /** It lists other sitemaps, and not pages. */
  isIndex: boolean;
  urls: string[];
}

async function unpacked(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const packed = new Blob([bytes]).stream();
  const stream = bytes[0] === 0x1f && bytes[1] === 0x8b ? packed.pipeThrough(new DecompressionStream('gzip')) : packed;
  let text = '';
  for await (const part of chunksOf(stream.pipeThrough(new TextDecoderStream()))) {
    if ((text += part).length > MAX_BYTES) throw new VisitError('the sitemap is larger than 50 MB');
  }
  return text;
}

/** Reads XML or a plain list, gzipped or not. */
export async function readSitemap(bytes: Uint8Array<ArrayBuffer>): Promise<Sitemap> {
  const text = await unpacked(bytes).catch((error: unknown) => {
    throw error instanceof VisitError ? error : new VisitError('the sitemap is damaged');
  });
  if (!/^\s*</.test(text)) return { isIndex: false, urls: text.split(/\s+/).filter(Boolean) };
  const urls = [...text.matchAll(LOCATION)].map(([, raw, escaped]) => (raw ?? decodeXML(escaped!)).trim());
  return { isIndex: /<(?:\w+:)?sitemapindex\b/.test(text), urls };
}
