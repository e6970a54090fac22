import { collapse, textOf } from '../dom/text';
import { isHidden } from '../dom/tree';
import { isStable } from './class-names';
import { isDangerous } from './danger';
import { moveBetween, type Move } from './lead-address';
import { controlsBesideList, pointsBack } from './lead-controls';
import type { Place } from './pager';
import { addressOfControl } from './pager/addresses';
import { labelsOf } from './pager/cues';
import { isDisabled } from './pager/disabled';
import { surveyPage, type Survey } from './pager/survey';
import type { Lead } from './types';

const MAX_LEADS = 5;
const MAX_KEY_LENGTH = 40;
// In characters of text.
const BESIDE = 120;
// A parameter that links give more values than this is a filter, unless it is named as a page.
const MAX_CURSOR_VALUES = 2;

interface Link {
  element: Element;
  url: string;
  move: Move;
  distance: number;
}

/** Words without what changes from page to page: digits, and a title in brackets or after a colon. */
function lastingWords(text: string): string {
  const words = collapse(text.replace(/(?<=\p{L}.*)[(:“"«].*/u, '').replace(/\p{Nd}[\p{Nd},.]*/gu, ''));
  return /\p{L}/u.test(words) ? words.slice(0, MAX_KEY_LENGTH) : '';
}

function leadOf(element: Element, url: string | null, move: Move | null): Lead {
  const text = element.localName === 'input' ? (element.getAttribute('value') ?? '') : textOf(element);
  const [tooltip = ''] = labelsOf(element);
  const className = [...element.classList].find(isStable);
  const key = lastingWords(text) || lastingWords(tooltip) || move?.name || className || element.localName;
  return { element, label: text || tooltip, url, key };
}

function linksOf(doc: Document, { controls, list }: Survey, pageUrl: string): Link[] {
  const declared = [...doc.querySelectorAll('link[rel~="next" i]')].map((element) => ({ at: Infinity, element }));
  return [...controls, ...declared].flatMap(({ at, element }) => {
    const url = addressOfControl(element, pageUrl);
    const move = url && moveBetween(pageUrl, url);
    const distance = list ? Math.max(at - list.end, list.start - at, 0) : Infinity;
    return url && move ? [{ element, url, move, distance }] : [];
  });
}

function mayLeadOn({ element, move, distance }: Link, links: Link[], rows: number): boolean {
  if (move.kind === 'later') return true;
  if (pointsBack(element)) return false;
  if (move.kind === 'cursor') return true;
  const rise = Number(move.to) - Number(move.from ?? 0);
  const risesByPage = rise === rows || rise === 1 || (move.from === null && rise === 2);
  const values = new Set(links.filter((link) => link.move.name === move.name).map((link) => link.move.to));
  const isToken = move.to.length >= 6 && /\d|[a-z][A-Z]/.test(move.to);
  return distance <= BESIDE && (risesByPage || (isToken && values.size <= MAX_CURSOR_VALUES));
}

const KIND_ORDER: Move['kind'][] = ['later', 'cursor', 'unnamed'];

function byPromise(a: Link, b: Link): number {
  const byKind = KIND_ORDER.indexOf(a.move.kind) - KIND_ORDER.indexOf(b.move.kind);
  const byPage = a.move.kind === 'later' ? Number(a.move.to) - Number(b.move.to) : 0;
  return byKind || byPage || a.distance - b.distance;
}

const isUsable = (element: Element): boolean =>
  element.localName === 'link' || !(isHidden(element) || isDisabled(element) || isDangerous(element));

/** What might lead to more of the list, best first. It does not ask the pager detector, whose misses it is to catch. */
export function detectLeads(doc: Document, { url, records }: Place): Lead[] {
  const survey = surveyPage(doc, records);
  const links = linksOf(doc, survey, url);
  const linked = links.filter((link) => mayLeadOn(link, links, records.length)).sort(byPromise);
  const beside = controlsBesideList(survey, url).map((element) => ({
    element,
    url: addressOfControl(element, url),
    move: null,
  }));
  const leads = new Map<string, Lead>();
  for (const found of [...linked, ...beside]) {
    if (leads.size === MAX_LEADS) break;
    const lead = leadOf(found.element, found.url, found.move);
    const identity = lead.url ?? lead.key;
    if (!leads.has(identity) && isUsable(lead.element)) leads.set(identity, lead);
  }
  return [...leads.values()];
}
