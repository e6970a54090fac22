// The descriptions of a control, by which one that the user pointed at is known on other pages.
import { hash } from '../../core/hash';
import type { ControlTraits } from '../../model/recipe/schema';
import { stepOfControl } from '../detect/pager/addresses';
import { labelsOf, leadsBackward, namedCue, textCue, type Cue } from '../detect/pager/cues';
import { withWrappers } from '../detect/pager/disabled';
import { pageNumberIn } from '../detect/pager/words';
import { classesOf } from '../detect/shared/class-names';
import { tagOf } from '../detect/shared/css';
import { collapse } from '../dom/text';
import { parentOf } from '../dom/tree';

const MAX_TRAIT_LENGTH = 200;
const MAX_ICON_PARTS = 4;
const MAX_NEIGHBOURS = 10;
export const PAGE_NUMBER = '#';

export const hasLetters = (text = ''): boolean => /\p{L}/u.test(text);
const cut = (text: string): string => text.slice(0, MAX_TRAIT_LENGTH).toWellFormed();

/** Words without what changes from page to page: figures, and a title after a colon or in brackets. */
const lasting = (text: string): string =>
  cut(
    collapse(text)
      .replace(/(?<=\p{L})\s*[:：(“].*/u, '')
      .replace(/\p{Nd}[\p{Nd},.]*/gu, PAGE_NUMBER),
  );

/** The markup's text, which a fetched page has too. */
export const textIn = (control: Element): string =>
  control.localName === 'input' ? (control.getAttribute('value') ?? '') : collapse(control.textContent);

export function wordsOn(control: Element): string {
  const text = textIn(control);
  // "-5" is a stride and no page number, and "-10" beside it would skip rows.
  if (/^[-−+]\d+$/.test(text)) return cut(text);
  return pageNumberIn(text) === null ? lasting(text) : PAGE_NUMBER;
}

/** A Next that is switched off must still fit best, or its twin would be taken. */
const namesOf = (element: Element): string =>
  classesOf(element)
    .filter((name) => !/disabled|inactive/i.test(name))
    .toSorted()
    .join(' ');

export const classesOn = (control: Element): string => cut(namesOf(control));

export function iconOf(control: Element): string {
  const shape = control.querySelector('use, [d], [points], img');
  const source = ['href', 'xlink:href', 'd', 'points', 'src'].map((name) => shape?.getAttribute(name)).find(Boolean);
  if (source) return hash(source.replace(/\?[^#]*/, ''));
  const glyph = [...control.querySelectorAll('i, span, svg')].find((one) => one.matches('[class]:empty'));
  return glyph ? cut(namesOf(glyph)) : '';
}

/** What style sheets add to an icon: a character, or a turn that makes one arrow serve both ways. */
export function drawingOf(control: Element): string | undefined {
  const view = control.ownerDocument.defaultView;
  if (!view) return undefined;
  const parts = [control, ...control.querySelectorAll('*')].slice(0, MAX_ICON_PARTS);
  const styles = parts.flatMap((part) => [null, '::before', '::after'].map((at) => view.getComputedStyle(part, at)));
  const marks = styles.map(({ content, transform, rotate, scale }) => {
    const isTurned = transform.startsWith('matrix(-') || /^-?180deg/.test(rotate) || scale.startsWith('-');
    return (/^"(.+)"/.exec(content)?.[1] ?? '') + (isTurned ? '↺' : '');
  });
  return cut(marks.join('')) || 'plain';
}

/** The control, or the item that holds nothing else. A bar whose only control it is, is no such item. */
function itemOf(control: Element): Element {
  return withWrappers(control).findLast((one) => one.matches('li, td')) ?? control;
}

export function barOf(control: Element): string {
  const bar = parentOf(itemOf(control));
  return bar ? cut([bar.localName, namesOf(bar)].join(' ').trim()) : '';
}

/** Where it stands from the page numbers or the counter in its bar. */
function sideOf(control: Element): ControlTraits['side'] {
  const item = itemOf(control);
  const neighbours: Node[] = [...(item.parentNode?.childNodes ?? [])];
  const at = neighbours.indexOf(item);
  const hasFigure = (node: Node): boolean => node.nodeType !== 8 && /\p{Nd}/u.test(node.textContent ?? '');
  const [before, after] = [neighbours.slice(0, at).some(hasFigure), neighbours.slice(at + 1).some(hasFigure)];
  return before === after ? undefined : before ? 'after' : 'before';
}

/** How many controls of its kind follow it in its bar. Previous comes and goes at the other end. */
function placeOf(control: Element): number {
  const all = [...(itemOf(control).parentNode?.querySelectorAll(tagOf(control)) ?? [])];
  return all.length - 1 - all.indexOf(control);
}

/** The other controls in its bar that have its tag and its classes. */
export function alikeInBar(control: Element): Element[] {
  const all = [...(itemOf(control).parentNode?.querySelectorAll(tagOf(control)) ?? [])];
  return all.filter((one) => one !== control && namesOf(one) === namesOf(control));
}

export const captionOn = (control: Element): string => cut(textIn(control));

function neighboursOf(control: Element): string[] | undefined {
  const texts = alikeInBar(control).map(captionOn).filter(hasLetters);
  return texts.length ? texts.slice(-MAX_NEIGHBOURS) : undefined;
}

export const cueOf = (control: Element): Cue | null =>
  [textIn(control), ...labelsOf(control)].map(textCue).find(Boolean) ?? namedCue(control);

export const linksBack = (control: Element, url: string): boolean =>
  control.matches('[rel~="prev" i]') || stepOfControl(control, url) === 'back';

/** The descriptions by which a control is known again on other pages. */
export function traitsOf(control: Element, url: string): ControlTraits {
  const words = wordsOn(control);
  const traits: ControlTraits = {
    tag: /^[a-z][\w-]*$/i.test(control.localName) ? control.localName : '*',
    words,
    label: lasting(labelsOf(control)[0] ?? ''),
    icon: iconOf(control),
    drawn: hasLetters(words) ? undefined : drawingOf(control),
    classes: classesOn(control),
    bar: barOf(control),
    side: sideOf(control),
    fromEnd: placeOf(control),
    neighbours: hasLetters(words) ? neighboursOf(control) : undefined,
    backward: linksBack(control, url) || leadsBackward(cueOf(control)) || undefined,
  };
  const known = Object.entries(traits).filter(([, value]) => value !== undefined && value !== '');
  return Object.fromEntries(known) as ControlTraits;
}
