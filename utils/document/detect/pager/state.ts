import { isHidden, isText } from '../../dom/tree';
import type { PagerState } from '../shared/types';
import { addressOfControl, stepBetween, type AddressRelation } from './addresses';
import { ancestorHintsOf, looksPressable } from './ancestor-hints';
import { choose, isOff } from './choose';
import { findCounters, type Counter } from './counter';
import { currentPage } from './current';
import { isDisabled } from './disabled';
import { groupItems, type Group } from './groups';
import { lastPageOf } from './last-page';
import { highestPage } from './numbers';
import { pagesInMenu } from './picker';
import type { Item, PagerScan } from './scan';
import type { Candidate } from './signals';
import { meaningOf } from './words';

// In characters of text, as for the way on.
const BESIDE = 120;
const NEAR = 600;

const isWayBack = ({ cue }: Item): boolean => cue === 'previous' || cue === 'left' || cue === 'far-left';

/** Beside the list, or a little below it in the same section. */
function isByList(at: number, { list, headings }: PagerScan): boolean {
  if (!list) return false;
  if (at < list.end) return at >= list.start - BESIDE;
  return at - list.end <= NEAR && !headings.some((heading) => heading >= list.end && heading < at);
}

function stepsOf(items: Item[], url: string): AddressRelation[] {
  return items.flatMap(({ element }) => {
    const address = addressOfControl(element, url);
    return address ? [stepBetween(url, address)] : [];
  });
}

/** "Back" by itself leaves the list. */
const saysPrevious = ({ cue, text }: Item): boolean =>
  cue === 'previous' && /\p{L}/u.test(text) && !/^\P{L}*(?:go )?back\P{L}*$/iu.test(text);

/** Whether a group with no believed way on is the list's pager all the same. */
function isPagerOfList(group: Group, survey: PagerScan, url: string): boolean {
  const parts = [...group.numbers, ...group.items.filter(isWayBack)];
  const [first] = parts;
  if (!first) return false;
  const steps = stepsOf(parts, url);
  if (steps.includes('back')) return !isHidden(first.element);
  if (first.record !== null || !isByList(first.start, survey) || isHidden(first.element)) return false;
  const around = ancestorHintsOf(first.element, survey);
  if (around.widget || around.aside || steps.includes('offsite')) return false;
  if (around.pager) return true;
  // Numbers that nothing names as a pager, and that offer a way on which was not believed, are something else.
  const endsHere = group.numbers.length > 1 && shownPage(group, url) === highestPage(group, url);
  if (endsHere) return group.numbers.some(looksPressable);
  return !group.numbers.length && parts.some(saysPrevious) && !steps.includes('unrelated');
}

function shownPage(group: Group, url: string): number | null {
  const current = currentPage(group, url, 1);
  return current?.shown ? current.number : null;
}

function counterOf(pagers: Group[], survey: PagerScan): Counter | undefined {
  const places = pagers.flatMap(({ items }) => items.map(({ start }) => start));
  const isByPager = (at: number, distance: number): boolean => places.some((place) => Math.abs(place - at) <= distance);
  const rows = survey.list?.count ?? 0;
  const counters = findCounters(survey, (at) => isByPager(at, BESIDE) || isByList(at, survey)).filter((counter) => {
    const around = ancestorHintsOf(counter.element, survey);
    if (around.widget || around.aside) return false;
    const mayCountRows = rows > 0 && counter.current >= rows;
    return counter.namesPage || (isByPager(counter.at, 20) && !mayCountRows);
  });
  return counters.find(({ namesPage }) => namesPage) ?? counters[0];
}

const isWayOn = (cue: Item['cue']): boolean => ['next-page', 'next', 'older', 'right'].includes(cue ?? '');

/** A Next that is switched off says too little to be believed by itself, but it counts inside the list's pager. */
function hasDeadNext({ items }: Group): boolean {
  const ways = items.filter(({ cue }) => isWayOn(cue));
  const hasLinks = items.some(({ form }) => form === 'control');
  const isDead = (item: Item): boolean => isDisabled(item.element) || (hasLinks && !looksPressable(item));
  if (ways.length) return ways.every(isDead);
  const after = items.findLast(isWayBack)?.element.nextSibling;
  return Boolean(after && isText(after) && isWayOn(meaningOf(after.data.trim())));
}

/** The best way on may belong to another list, further down or in another section. */
function isOfList(best: Candidate, others: Group[], survey: PagerScan): boolean {
  const { list, headings } = survey;
  if (!list || best.step === 'following' || isByList(best.item.start, survey)) return true;
  const [from, to] = best.item.start < list.start ? [best.item.start, list.start] : [list.end, best.item.start];
  if (!headings.some((at) => at >= from && at < to)) return true;
  const isOwn = ({ items }: Group): boolean => items.some(({ start }) => isByList(start, survey));
  return best.url !== null && !others.some(isOwn);
}

/** `ranked` holds the believed ways on, switched off or not. */
export function stateOf(ranked: Candidate[], survey: PagerScan, url: string): PagerState {
  const others = groupItems(survey.items).filter((group) => isPagerOfList(group, survey, url));
  const best = ranked[0] && isOfList(ranked[0], others, survey) ? ranked[0] : undefined;
  const pagers = best ? [best.group, ...others] : others;
  const numbered = pagers.find(({ numbers }) => numbers.length);
  const counter = counterOf(pagers, survey);
  const menu = pagesInMenu(survey, url);
  const current = (numbered && shownPage(numbered, url)) ?? counter?.current ?? menu?.current ?? null;
  const last = (counter?.namesPage ? counter.last : null) ?? (best ? lastPageOf(best, survey, url) : null);
  const named = [current, last, counter?.last, menu?.highest, numbered && highestPage(numbered, url)];
  const highest = Math.max(...named.map((number) => number ?? 0));
  const waysOn = ranked.filter(({ group, cue }) => group === best?.group && cue !== 'number');
  const goesOn = best !== undefined && choose(ranked, url) !== null;
  return {
    current,
    highest: highest || null,
    last: last === highest ? last : null,
    isNextDisabled: !goesOn && (waysOn.some((way) => isOff(way, url)) || others.some(hasDeadNext)),
    isPresent: highest > 0 || pagers.some(({ items }) => items.some(isWayBack)),
  };
}
