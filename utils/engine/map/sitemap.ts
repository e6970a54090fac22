import { decodeXML } from 'entities/decode';
import { chunksOf } from '../../core/streams';
import { VisitError } from '../../model/run/errors';

// The protocol's own limit, unpacked.
export const MAX_SITEMAP_BYTES = 50 * 2 ** 20;
// Pictures and videos have a `loc` too, in a namespace of their own.
const LOCATION = /<(?!image:|video:)(?:\w+:)?loc\s*>\s*(?:<!\[CDATA\[([^<>]*?)\]\]>\s*|([^<]*))</g;
const FEED_ENTRY = /<(item|entry)[\s>].*?<\/\1\s*>/gs;
const RSS_LINK = /<link\s*>\s*(?:<!\[CDATA\[([^<>]*?)\]\]>\s*|([^<]*))</;
const ATOM_LINK = /<link\s(?![^>]*\brel\s*=\s*["'](?!alternate))[^>]*?\bhref\s*=\s*["']([^"']*)/;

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
    if ((text += part).length > MAX_SITEMAP_BYTES) throw new VisitError({ code: 'sitemap-too-large' });
  }
  return text;
}

function linkIn(entry: string): string[] {
  const [, raw, escaped] = RSS_LINK.exec(entry) ?? [];
  const link = raw ?? decodeXML(escaped ?? ATOM_LINK.exec(entry)?.[1] ?? '');
  return link ? [link.trim()] : [];
}

/** Reads XML, a feed or a plain list, gzipped or not. */
export async function readSitemap(bytes: Uint8Array<ArrayBuffer>): Promise<Sitemap> {
  const text = await unpacked(bytes).catch((error: unknown) => {
    throw error instanceof VisitError ? error : new VisitError({ code: 'sitemap-damaged' });
  });
  if (!/^\s*</.test(text)) return { isIndex: false, urls: text.split(/\s+/).filter(Boolean) };
  if (/<(?:rss|feed|rdf:RDF)[\s>]/.test(text))
    return { isIndex: false, urls: [...text.matchAll(FEED_ENTRY)].flatMap(([entry]) => linkIn(entry)) };
  const urls = [...text.matchAll(LOCATION)].map(([, raw, escaped]) => (raw ?? decodeXML(escaped!)).trim());
  return { isIndex: /<(?:\w+:)?sitemapindex\b/.test(text), urls };
}
