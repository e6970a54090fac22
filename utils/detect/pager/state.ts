import { isHidden } from '../../dom/tree';
import type { PagerState } from '../types';
import { addressOfControl, stepBetween, type Step } from './addresses';
import { choose, isOff } from './choose';
import { findCounters, type Counter } from './counter';
import { currentPage } from './current';
import { groupItems, type Group } from './groups';
import { lastPageOf } from './last-page';
import { pagesInMenu } from './picker';
import type { Candidate } from './signals';
import { looksPressable, surroundingsOf } from './surroundings';
import type { Item, Survey } from './survey';

// In characters of text, as for the way on.
const BESIDE = 120;
const NEAR = 600;

const isWayBack = ({ cue }: Item): boolean => cue === 'previous' || cue === 'left' || cue === 'far-left';

/** Beside the list, or a little below it in the same section. */
function isByList(at: number, { list, headings }: Survey): boolean {
  if (!list) return false;
  if (at < list.end) return at >= list.start - BESIDE;
  return at - list.end <= NEAR && !headings.some((heading) => heading >= list.end && heading < at);
}

function stepsOf(items: Item[], url: string): Step[] {
  return items.flatMap(({ element }) => {
    const address = addressOfControl(element, url);
    return address ? [stepBetween(url, address)] : [];
  });
}

/** Whether a group with no believed way on is the list's pager all the same. */
function isPagerOfList(group: Group, survey: Survey, url: string): boolean {
  const parts = [...group.numbers, ...group.items.filter(isWayBack)];
  const [first] = parts;
  if (!first || (first.record !== null && !stepsOf(parts, url).includes('back'))) return false;
  const steps = stepsOf(parts, url);
  const leadsBack = steps.includes('back');
  if (!leadsBack && !isByList(first.start, survey)) return false;
  const around = surroundingsOf(first.element, survey);
  if (isHidden(first.element)) return false;
  if (leadsBack) return true;
  if (around.widget || around.aside || steps.includes('offsite')) return false;
  if (around.pager) return true;
  if (group.numbers.length > 1) return group.numbers.some(looksPressable) && shownPage(group, url) !== null;
  return first.cue === 'previous' && /\p{L}/u.test(first.text) && !steps.includes('unrelated') && !isBare(first);
}

/** "Back" by itself leaves the list. */
const isBare = ({ text }: Item): boolean => /^\P{L}*(?:go )?back\P{L}*$/iu.test(text);

function shownPage(group: Group, url: string): number | null {
  const current = currentPage(group, url, 1);
  return current?.shown ? current.number : null;
}

function counterOf(pagers: Group[], survey: Survey): Counter | undefined {
  const places = pagers.flatMap(({ items }) => items.map(({ start }) => start));
  const isByPager = (at: number, distance: number): boolean => places.some((place) => Math.abs(place - at) <= distance);
  const rows = survey.list?.count ?? 0;
  const counters = findCounters(survey, (at) => isByPager(at, BESIDE) || isByList(at, survey)).filter((counter) => {
    const around = surroundingsOf(counter.element, survey);
    if (around.widget || around.aside) return false;
    const mayCountRows = rows > 0 && counter.current >= rows;
    return counter.namesPage || (isByPager(counter.at, 20) && !mayCountRows);
  });
  return counters.find(({ namesPage }) => namesPage) ?? counters[0];
}

/** `ranked` holds the believed ways on, switched off or not. */
export function stateOf(ranked: Candidate[], survey: Survey, url: string): PagerState {
  const [best] = ranked;
  const others = groupItems(survey.items).filter((group) => isPagerOfList(group, survey, url));
  const pagers = best ? [best.group, ...others] : others;
  const numbered = pagers.find(({ numbers }) => numbers.length);
  const counter = counterOf(pagers, survey);
  const menu = pagesInMenu(survey, url);
  const last = (counter?.namesPage ? counter.last : null) ?? (best ? lastPageOf(best, survey, url) : null);
  const current = (numbered ? shownPage(numbered, url) : null) ?? counter?.current ?? menu?.current ?? null;
  const named = [current, last, counter?.last, menu?.highest, numbered?.numbers.at(-1)?.number];
  const highest = Math.max(...named.map((number) => number ?? 0));
  const waysOn = ranked.filter(({ group, cue }) => group === best?.group && cue !== 'number');
  return {
    current,
    highest: highest || null,
    last,
    isNextDisabled: waysOn.some((way) => isOff(way, url)) && !choose(ranked, url),
    isPresent: highest > 0 || pagers.some(({ items }) => items.some(isWayBack)),
  };
}
