import { wordsOf } from '../../../core/words';
import { collapse } from '../../dom/text';
import { isThing, jsonLdThings, type Thing } from './declared';

// These describe the site, and are the same on all its pages.
const ABOUT_THE_SITE = /^(?:WebSite|WebPage|BreadcrumbList|SiteNavigationElement|SearchAction|ImageObject|WP\w+)$/;
const PUBLISHERS = /^(?:Organization|Corporation|Person)$/;
const STRUCTURAL_KEYS = /^@|^(?:potentialAction|mainEntityOfPage|isPartOf|breadcrumb)$/;
const MAX_DEPTH = 4;

const isOfType = (thing: Thing, types: RegExp): boolean =>
  [thing['@type']].flat().every((type) => types.test(String(type)));

function flatten(value: unknown, path: string[], into: Map<string, string[]>): void {
  if (Array.isArray(value)) for (const item of value) flatten(item, path, into);
  else if (isThing(value)) {
    if (path.length >= MAX_DEPTH) return;
    for (const [key, inner] of Object.entries(value)) {
      // The path `author.name` is named just "author".
      const step = path.length && (key === 'name' || key === '@value') ? [] : [wordsOf(key).join(' ') || key];
      if (!STRUCTURAL_KEYS.test(key) || key === '@value') flatten(inner, [...path, ...step], into);
    }
  } else if (value !== null && value !== '') {
    const name = path.join(' ');
    const text = collapse(String(value)).replace(/^https?:\/\/schema\.org\//, '');
    into.set(name, [...(into.get(name) ?? []), text]);
  }
}

/** What a page's JSON-LD says about its subject, under readable names such as "offers price". */
export function jsonLdOf(doc: Document): [string, string][] {
  const things = jsonLdThings(doc).filter((thing) => !isOfType(thing, ABOUT_THE_SITE));
  const heading = collapse(doc.querySelector('h1')?.textContent ?? '');
  const subjects = things.filter((thing) => !isOfType(thing, PUBLISHERS) || thing.name === heading);
  return flattened(subjects);
}

export function flattened(things: Thing[]): [string, string][] {
  const values = new Map<string, string[]>();
  for (const thing of things) flatten(thing, [], values);
  return [...values].map(([name, texts]) => [name, [...new Set(texts)].join(', ')]);
}
