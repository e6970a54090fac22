// These tell a record's state or position, not what it is.
const STATE =
  /(?:^|[-_])(?:odd|even|first|last|alt|alternate|active|selected|current|hover|focus|focused|open|visible|loaded|loading|lazyloaded|lazyload|animated|highlight|highlighted)(?:$|[-_]?(?:row|item|child)$)|^(?:is|has|ng)-|^clearfix$/i;
const BUILD_PREFIX = /^(?:css|sc|jsx|jss|svelte|emotion|astro|tw|makeStyles)-|^_{1,2}[a-z\d]{4,8}$|^jss\d|^_\d/i;
const UTILITY =
  /^-?(?:[mp][trblxyse]?|[wh]|d|gap|col|cols|row|span|grid|flex|text|font|bg|border|rounded|shadow|items|justify|align|self|float|pull|push|order|min|max|space|leading|tracking|overflow|z|top|left|right|bottom|inline|block|hidden|relative|absolute|truncate|small|medium|large|xs|sm|md|lg|xl|u|fa|fas|far|clear|bold|center|uppercase)(?:$|[-\d])|[:[\]/!@%.]/;

const looksRandom = (part: string): boolean =>
  part.length >= 4 &&
  (/\d[a-z]+\d|[a-z]\d+[a-z]{1,4}$|^\d+[a-z]+\d*$/i.test(part) ||
    /[A-Z]{2}[a-z]{1,2}(?:[A-Z]|$)|[A-Z][a-z]?[A-Z][a-z]?[A-Z][a-z]|^[a-z]{1,2}[A-Z][a-z]{0,2}[A-Z]/.test(part) ||
    (part.length >= 5 && !/[aeiouy]/i.test(part)));

/** Whether a build tool made this name up, so that it may be another after the next release. */
export const isGenerated = (name: string): boolean => BUILD_PREFIX.test(name) || name.split(/[-_]+/).some(looksRandom);

/** Whether a class name or an id says what an element is, and will do so on other pages. */
export const isStable = (name: string): boolean =>
  !/\d{2}|[-_]\d+$/.test(name) && !STATE.test(name) && !UTILITY.test(name) && !isGenerated(name);

export const isState = (name: string): boolean => STATE.test(name);

const MAX_REMEMBERED = 5000;
const parsed = new Map<string, readonly string[]>();

/** Class names for comparing elements: states are left out, and counters (`post-812`) made equal. */
export function classesOf(element: Element): readonly string[] {
  const attribute = element.getAttribute('class') ?? '';
  let names = parsed.get(attribute);
  if (!names) {
    const kept = attribute.split(/\s+/).filter((name) => name && !STATE.test(name));
    names = [...new Set(kept.map((name) => (isGenerated(name) ? name : name.replace(/\d+/g, '0'))))];
    if (parsed.size >= MAX_REMEMBERED) parsed.clear();
    parsed.set(attribute, names);
  }
  return names;
}
