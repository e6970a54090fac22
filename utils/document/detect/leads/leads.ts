import { parseUrl, siteOf } from '../../../core/urls';
import { reasonToLeave } from '../../../model/harm/policy';
import { collapse, fullTextOf } from '../../dom/text';
import { isHidden } from '../../dom/tree';
import type { PagerInput } from '../pager';
import { hasOtherJob } from '../pager/actions';
import { addressOfControl, stepBetween } from '../pager/addresses';
import { ancestorHintsOf, areNeighbours } from '../pager/ancestor-hints';
import { labelsOf, leadsBackward, leadsOnward, namedCue, pointsOnward, textCue, type Cue } from '../pager/cues';
import { isDisabled } from '../pager/disabled';
import { laterPageOfForm, submitsFields } from '../pager/forms';
import { moveBetween, type Move } from '../pager/moves';
import { BESIDE_CHARS, distanceFromList } from '../pager/place';
import { scanForPager, type Figure, type PagerScan } from '../pager/scan';
import { pageNumberIn } from '../pager/words';
import { isStable } from '../shared/class-names';
import { isDangerous, targetOf } from '../shared/danger';
import type { Lead } from '../shared/types';
import { linksPastStrides } from './strides';

const MAX_LEADS = 5;
const MAX_KEY_LENGTH = 40;
// A parameter that links give more values than this is a filter, unless it is named as a page.
const MAX_CURSOR_VALUES = 2;
const MIN_TOKEN_LENGTH = 6;
// In characters of text: room for "Showing 10 of 44 results".
const MAX_DISTANCE = 60;
const MAX_LABEL_LENGTH = 40;
const NOT_ONWARD = new Set<Cue | null>(['elsewhere', 'last']);
const BACK_WORDS = /^\P{L}*(?:prev(?:ious)?|back|newer|newest|first)\b|^[<‹«←]/iu;

interface Link {
  element: Element;
  url: string;
  move: Move;
  distance: number;
}

const cuesOf = (element: Element, text: string): (Cue | null)[] => [text, ...labelsOf(element)].map(textCue);

/** Whether a control's words, icon or names say that it leads to earlier rows. */
function pointsBack(element: Element): boolean {
  if (element.matches('[rel~="prev" i], [rel~="first" i]')) return true;
  const text = element.getAttribute('value') ?? element.textContent?.trim() ?? '';
  // "← Older posts" leads on.
  if (textCue(text) === 'older') return false;
  const cues = [...cuesOf(element, text), namedCue(element)];
  return cues.some(leadsBackward) || [text, ...labelsOf(element)].some((one) => BACK_WORDS.test(one));
}

const saysOnward = (element: Element, text: string): boolean =>
  cuesOf(element, text).some(leadsOnward) || pointsOnward(element, text);

/** Whether a link's address could be more of this list, though it names no page. */
function staysInList({ element, text }: Figure, pageUrl: string): boolean {
  const href = element.getAttribute('href')?.trim() ?? '';
  const address = addressOfControl(element, pageUrl);
  if (!address) return /^(?:#!?|javascript:(?!.*(?:history|print|scroll)).*)?$/is.test(href);
  if (siteOf(address) !== siteOf(pageUrl) || ['same', 'back'].includes(stepBetween(pageUrl, address))) return false;
  const move = moveBetween(pageUrl, address);
  // A parameter that is only switched on sets a mode.
  if (move) return move.name !== 'path' && (move.from !== null || !/^(?:1|true|yes|on)$/.test(move.to));
  const [here, there] = [pageUrl, address].map((url) => parseUrl(url)?.pathname.replace(/\/?$/, '/') ?? '');
  const isUnderList = here !== '/' && there !== here && Boolean(here && there?.startsWith(here));
  return isUnderList && saysOnward(element, text);
}

function controlMayLeadOn(control: Figure, scan: PagerScan, pageUrl: string): boolean {
  const { element, text } = control;
  if (text.length > MAX_LABEL_LENGTH || cuesOf(element, text).some((cue) => NOT_ONWARD.has(cue))) return false;
  const isEmptyAnchor = element.localName === 'a' && !element.hasChildNodes() && !saysOnward(element, text);
  if (isEmptyAnchor || hasOtherJob(element, text) || submitsFields(element) || !staysInList(control, pageUrl))
    return false;
  const around = ancestorHintsOf(element, scan);
  const isBoilerplate = element.closest('body > footer, [role=contentinfo], dialog, [role=scrollbar]');
  return !around.widget && !around.aside && !isBoilerplate;
}

/** The controls right under the list that might lead on: one that stands alone, or those that point on. */
function controlsBesideList(scan: PagerScan, pageUrl: string): Element[] {
  const { list, controls, headings } = scan;
  if (!list) return [];
  const sectionEnd = Math.min(list.end + MAX_DISTANCE, headings.find((at) => at >= list.end) ?? Infinity);
  const below = controls.filter(
    ({ at, element }) => at >= list.end && at <= sectionEnd && areNeighbours(list.first, element) && !isHidden(element),
  );
  // Page numbers tell more surely whether the list goes on.
  if (below.some(({ text }) => pageNumberIn(text) !== null)) return [];
  const onward = below.filter(({ element }) => !pointsBack(element));
  const unexplained = onward.filter(({ element, text }) => !hasOtherJob(element, text) && element.localName !== 'a');
  const standsAlone = (control: Figure): boolean =>
    onward.length === 1 || (control === below[0] && unexplained.length === 1 && unexplained[0] === control);
  return onward
    .filter((control) => standsAlone(control) || saysOnward(control.element, control.text))
    .filter((control) => controlMayLeadOn(control, scan, pageUrl))
    .map(({ element }) => element);
}

/** Words without what changes from page to page: digits, and a title in brackets or after a colon. */
function stableWords(text: string): string {
  const words = collapse(text.replace(/(?<=\p{L}.*)[(:“"«].*/u, '').replace(/\p{Nd}[\p{Nd},.]*/gu, ''));
  return words.replace(/^\P{L}+|[^\p{L}\p{M}]+$/gu, '').slice(0, MAX_KEY_LENGTH);
}

function leadOf(element: Element, url: string | null, move: Move | null): Lead {
  const text = element.localName === 'input' ? (element.getAttribute('value') ?? '') : fullTextOf(element);
  const [tooltip = ''] = labelsOf(element);
  const className = [...element.classList].find(isStable);
  const key = stableWords(text) || stableWords(tooltip) || move?.name || className || element.localName;
  return { element, label: text || tooltip, url, key };
}

function linksOf(doc: Document, scan: PagerScan, pageUrl: string): Link[] {
  const declared = [...doc.querySelectorAll('link[rel~="next" i]')].map((element) => ({ at: Infinity, element }));
  return [...scan.controls, ...declared].flatMap(({ at, element }) => {
    const url = addressOfControl(element, pageUrl) ?? laterPageOfForm(element, pageUrl);
    const move = url && moveBetween(pageUrl, url);
    return url && move ? [{ element, url, move, distance: distanceFromList(at, scan) }] : [];
  });
}

function linkMayLeadOn({ element, move, distance }: Link, links: Link[], scan: PagerScan): boolean {
  if (move.kind === 'later') return true;
  if (pointsBack(element) || element.closest('th, thead') || ancestorHintsOf(element, scan).widget) return false;
  const values = new Set(links.filter((link) => link.move.name === move.name).map((link) => link.move.to));
  const isOneOfMany = values.size > MAX_CURSOR_VALUES;
  // An index of letters also leads to the rows before these.
  if (move.kind === 'cursor') return !isOneOfMany || move.from === null || move.to > move.from;
  if (element.matches('[rel~="next" i]')) return true;
  const text = collapse(element.textContent ?? '');
  if (saysOnward(element, text)) return true;
  const rise = Number(move.to) - Number(move.from ?? 0);
  const isNextNumber = /^\d+$/.test(text) && text !== '1' && rise === (move.from === null ? Number(text) - 1 : 1);
  const isSecondPage = text === '2' && move.from === null;
  const isToken = move.to.length >= MIN_TOKEN_LENGTH && /\d|[a-z][A-Z]/.test(move.to) && !isOneOfMany;
  const risesByPage = rise > 1 && rise === scan.list?.count;
  return distance <= BESIDE_CHARS && (isNextNumber || isSecondPage || isToken || risesByPage);
}

/** Page numbers come first, the nearest page ahead of the others. */
function byLikelihood(a: Link, b: Link): number {
  const pageOf = ({ move }: Link): number => (/^\d{1,7}$/.test(move.to) ? Number(move.to) : Number.MAX_SAFE_INTEGER);
  return pageOf(a) - pageOf(b) || a.distance - b.distance || 0;
}

/** A lead is only a guess, so one that looks like an action has to name a later page, or say that it leads on. */
function looksLikeAction(element: Element, pageUrl: string): boolean {
  if (isDangerous(element, pageUrl)) return true;
  const target = targetOf(element, pageUrl);
  const address = target.url && parseUrl(target.url, pageUrl)?.href;
  const namesLaterPage = Boolean(address && moveBetween(pageUrl, address)?.kind === 'later');
  const reason = reasonToLeave({ ...target, isButton: false, isScriptedIcon: false });
  return reason !== undefined && !namesLaterPage && !saysOnward(element, fullTextOf(element));
}

const isUsable = (element: Element, pageUrl: string): boolean =>
  element.localName === 'link' || !(isHidden(element) || isDisabled(element) || looksLikeAction(element, pageUrl));

/** Controls that might lead to more of the list, best first. Independent of `detectPager`, to catch its misses. */
export function detectLeads(doc: Document, { url, records }: PagerInput): Lead[] {
  const scan = scanForPager(doc, records);
  const links = linksOf(doc, scan, url);
  const linked = links.filter((link) => linkMayLeadOn(link, links, scan)).sort(byLikelihood);
  const ends = linksPastStrides(scan.controls, records.length, url);
  const beside = [...controlsBesideList(scan, url), ...ends].map((element) => ({
    element,
    url: addressOfControl(element, url),
    move: moveBetween(url, addressOfControl(element, url) ?? url),
  }));
  const leads = new Map<string, Lead>();
  for (const found of [...linked, ...beside]) {
    if (leads.size === MAX_LEADS) break;
    const lead = leadOf(found.element, found.url, found.move);
    const identity = lead.url ?? lead.key;
    if (!leads.has(identity) && isUsable(lead.element, url)) leads.set(identity, lead);
  }
  return [...leads.values()];
}
