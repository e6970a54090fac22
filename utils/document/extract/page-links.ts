import { isWebAddress } from '../../core/urls';
import type { PageLinks } from '../../model/reading/page-links';
import { isDangerous } from '../detect/shared/danger';
import { absolute } from '../dom/address';
import { collapse, textOf } from '../dom/text';
import { shadowOf } from '../dom/tree';

const MAX_TITLE_LENGTH = 500;
// A heading may mention buying or deleting. A control that does it is labelled in a few words.
const MAX_LABEL_LENGTH = 24;
const LINKS = 'a[href], area[href], frame[src], iframe[src], [data-href], [routerlink], [onclick*="location"]';
const GOES_TO = /location(?:\.href\s*=|\s*=|\.assign\()\s*(['"])(.*?)\1\s*(?:[;)]|$)/;

function* linkElements(root: Document | DocumentFragment): Generator<Element> {
  for (const element of root.querySelectorAll('*')) {
    if (element.matches(LINKS)) yield element;
    const shadow = shadowOf(element);
    if (shadow) yield* linkElements(shadow);
  }
}

function targetOf(element: Element): string | null {
  const named = ['href', 'data-href', 'routerlink', 'src'].map((name) => element.getAttribute(name)).find(Boolean);
  return absolute(named ?? GOES_TO.exec(element.getAttribute('onclick') ?? '')?.[2], element);
}

/** Where a page leads, whether it is rendered or only parsed. */
export function linksOf(doc: Document): PageLinks {
  const links = new Set<string>();
  const unsafe = new Set<string>();
  for (const element of linkElements(doc)) {
    const url = targetOf(element);
    if (!url || !isWebAddress(url)) continue;
    const isUnsafe = textOf(element).length <= MAX_LABEL_LENGTH && isDangerous(element);
    (isUnsafe ? unsafe : links).add(url);
  }
  const meta = doc.querySelector('meta[http-equiv="refresh" i]');
  const onward = /^\s*[01](?:\.\d+)?\s*[;,]\s*url\s*=\s*['"]?([^'"]+)/i.exec(meta?.getAttribute('content') ?? '')?.[1];
  return {
    title: collapse(doc.title).slice(0, MAX_TITLE_LENGTH),
    links: [...links].filter((url) => !unsafe.has(url)),
    unsafe: [...unsafe],
    refresh: meta && onward ? absolute(onward, meta) : null,
  };
}
