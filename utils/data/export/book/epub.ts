import { hash } from '../../../core/hash';
import type { Chunk } from '../../../core/streams';
import type { Entry } from '../../../model/table/table';
import { XML_HEAD, xmlText } from '../../encode/xml';
import { writeZip } from '../../encode/zip';
import type { Heading } from './plan';
import { paragraphsOf } from './prose';
import { levelled, type Volume } from './volume';

// Reading devices load a whole file before they show a page of it.
const MAX_FILE_LENGTH = 250_000;
const DEEPEST_HEADING = 6;

const CONTAINER = `${XML_HEAD}<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles><rootfile full-path="book/package.opf" media-type="application/oebps-package+xml"/></rootfiles></container>`;

type Link = Heading & { href: string };

const xhtml = (title: string, body: string): string => `${XML_HEAD}<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops">
<head><title>${xmlText(title)}</title></head><body dir="auto">\n${body}</body></html>`;

function navigation(links: Link[]): string {
  const depths = levelled(links).map(({ depth }) => depth);
  const items = links.map(({ title, href }, i) => {
    const rise = depths[i]! - (depths[i + 1] ?? 0);
    return `<li><a href="${href}">${xmlText(title)}</a>${rise < 0 ? '<ol>' : `</li>${'</ol></li>'.repeat(rise)}`}\n`;
  });
  return xhtml('Contents', `<nav epub:type="toc"><h1>Contents</h1><ol>\n${items.join('')}</ol></nav>`);
}

function packageFile({ title, contents }: Volume, fileCount: number): string {
  const ids = Array.from({ length: fileCount }, (_, i) => `text${i + 1}`);
  const item = (id: string, more = ''): string =>
    `<item id="${id}" href="${id}.xhtml" media-type="application/xhtml+xml"${more}/>\n`;
  return `${XML_HEAD}<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:identifier id="id">gleaner-${hash(JSON.stringify([title, contents]))}</dc:identifier>
<dc:title>${xmlText(title)}</dc:title><dc:language>und</dc:language>
<meta property="dcterms:modified">${new Date().toISOString().replace(/\.\d+/, '')}</meta></metadata>
<manifest>\n${item('nav', ' properties="nav"')}${ids.map((id) => item(id)).join('')}</manifest>
<spine>${ids.map((id) => `<itemref idref="${id}"/>`).join('')}</spine></package>`;
}

async function* entriesOf(volume: Volume): AsyncGenerator<Entry> {
  yield { path: 'mimetype', content: ['application/epub+zip'], isStored: true };
  yield { path: 'META-INF/container.xml', content: [CONTAINER] };
  const headings = levelled(volume.contents);
  const links: Link[] = [];
  let files = 0;
  let body = '';
  function finishedFile(): Entry {
    const content = [xhtml(links.at(-1)?.title ?? volume.title, body)];
    body = '';
    return { path: `book/text${++files}.xhtml`, content };
  }

  for await (const section of volume.sections) {
    if (body && (section.headings.length || body.length > MAX_FILE_LENGTH)) yield finishedFile();
    for (const heading of section.headings) {
      const tag = `h${Math.min(DEEPEST_HEADING, (headings[links.length]?.depth ?? 0) + 1)}`;
      body += `<${tag} id="h${links.length}">${xmlText(heading.title)}</${tag}>\n`;
      links.push({ ...heading, href: `text${files + 1}.xhtml#h${links.length}` });
    }
    for (const paragraph of paragraphsOf(section)) body += `<p>${xmlText(paragraph)}</p>\n`;
  }
  if (body || !files) yield finishedFile();
  if (!links.length) links.push({ depth: 0, title: volume.title, href: 'text1.xhtml' });
  yield { path: 'book/nav.xhtml', content: [navigation(links)] };
  yield { path: 'book/package.opf', content: [packageFile(volume, files)] };
}

export const writeEpub = (volume: Volume): AsyncGenerator<Chunk> => writeZip(entriesOf(volume));
