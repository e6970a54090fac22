import { isHidden } from '../../dom/tree';
import { isDangerous } from '../shared/danger';
import { addressOfControl, changedNumbers, isSamePage, positionIn } from './addresses';
import { looksPressable } from './ancestor-hints';
import { isDisabled, withWrappers } from './disabled';
import { moveBetween } from './moves';
import type { Item, PagerScan } from './scan';
import { CUE_WEIGHTS, ENOUGH, isMore, scoreOf, type Candidate } from './signals';

/** The candidates that are believed and on show, best first. Of equals, the lower on the page wins. */
export function rank(candidates: Candidate[], survey: PagerScan): Candidate[] {
  return candidates
    .map((candidate) => ({ candidate, score: scoreOf(candidate, survey) }))
    .filter(
      ({ score, candidate: { item } }) => score >= ENOUGH && !isHidden(item.element) && !isDangerous(item.element),
    )
    .sort((a, b) => b.score - a.score || b.candidate.item.start - a.candidate.item.start)
    .map(({ candidate }) => candidate);
}

/** Sites switch a link off by printing its words without it. Where nothing in the pager is a link, that proves nothing. */
function isInert({ item, group }: Candidate): boolean {
  if (looksPressable(item)) return false;
  const peers = group.items.filter((peer) => peer !== item && (peer.cue || group.numbers.includes(peer)));
  return peers.length
    ? peers.some(looksPressable)
    : !withWrappers(item.element)
        .slice(0, 2)
        .some((at) => at.hasAttributes());
}

/** On the last page, Next often leads to that page again or round to the first. */
function leadsBack({ url, step, group, current, cue }: Candidate, pageUrl: string): boolean {
  if (!url) return false;
  // Some archives number their pages from the oldest.
  if (step === 'back' && cue !== 'older' && !(cue === 'number' && current?.shown)) return true;
  if (!current?.shown || cue === 'number') return false;
  return group.numbers.some(({ element, number }) => {
    const address = number! <= current.number && addressOfControl(element, pageUrl);
    return address && isSamePage(address, url);
  });
}

export function isOff(candidate: Candidate, pageUrl: string): boolean {
  const { item, step, group } = candidate;
  // Where no link of the pager leads away, a script works them all and the address is only a stand-in.
  const leadsAway = ({ element }: Item): boolean => !isSamePage(addressOfControl(element, pageUrl) ?? pageUrl, pageUrl);
  const loopsHere = step === 'same' && (positionIn(pageUrl) !== null || group.items.some(leadsAway));
  return loopsHere || isDisabled(item.element) || isInert(candidate) || leadsBack(candidate, pageUrl);
}

/** Whether a control may skip pages that the following number would reach: "next ten" and "last" pass for Next. */
function maySkip(control: Candidate, number: Candidate): boolean {
  if (control.url && number.url) {
    if (isSamePage(control.url, number.url)) return false;
    if (changedNumbers(control.url, number.url).length) return true;
  }
  if (control.cue !== 'next' && control.cue !== 'next-page' && control.cue !== 'older') return true;
  const { numbers } = control.group;
  const size = numbers.length;
  const isBlock = size % 5 === 0 && numbers.at(-1)!.number! % size === 0 && numbers[0]!.number! % size === 1;
  return !control.url && isBlock && control.cue !== 'next-page';
}

const SINGLE_STEPS = new Set<Candidate['cue']>(['next-page', 'next', 'older', 'right', 'more', 'more-rows']);

/** The way on among the parts of one pager, or null where the pager shows that the list ends here. */
function chooseInGroup(parts: Candidate[], pageUrl: string): Candidate | null {
  const number = parts.find((part) => part.cue === 'number' && !isOff(part, pageUrl));
  const controls = parts.filter((part) => part.cue !== 'number');
  const paging = controls.filter((part) => !isMore(part) || part.step === 'following');
  // Of controls that say the same, the first is the shortest step.
  const plainest = (paging.length ? paging : controls).sort(
    (a, b) =>
      Number(b.step === 'following') - Number(a.step === 'following') ||
      CUE_WEIGHTS[b.cue]! - CUE_WEIGHTS[a.cue]! ||
      Number(looksPressable(b.item)) - Number(looksPressable(a.item)) ||
      a.group.items.indexOf(a.item) - b.group.items.indexOf(b.item),
  )[0];
  if (!plainest) return number ?? null;
  // A page that is only counted yields to a plain Next, but not to a control that may skip.
  const sure = number && (number.current!.shown || !SINGLE_STEPS.has(plainest.cue)) ? number : null;
  if (isOff(plainest, pageUrl)) return sure;
  return sure && maySkip(plainest, sure) ? sure : plainest;
}

// In characters of text.
const BESIDE = 120;

/**
 * Page numbers beside a "Load more" often stay as they are when it is pressed, and so would lead back to rows that it
 * has added. They are used from the start instead, unless it has already gone past them.
 */
function preferUnmoved(way: Candidate, ranked: Candidate[], pageUrl: string): Candidate {
  const more = isMore(way) ? way : ranked.find((one) => isMore(one) && one.group === way.group && !isOff(one, pageUrl));
  const number = ranked.find(({ cue, current, url }) => cue === 'number' && current?.shown && url);
  if (!more || !number?.url || isOff(number, pageUrl)) return way;
  if (more.url && moveBetween(number.url, more.url)?.kind === 'later') return more;
  const isSameList = Math.abs(number.item.start - more.item.start) <= BESIDE;
  const addsRows = way.cue === 'more-rows' || (way.cue === 'more' && !way.url);
  return addsRows && isSameList ? number : way;
}

/** The best pager decides. A lesser one is not asked when it says that the list has ended. */
export function choose(ranked: Candidate[], pageUrl: string): Candidate | null {
  const parts = ranked.filter(({ group }) => group === ranked[0]?.group);
  const way = chooseInGroup(parts, pageUrl);
  return way && preferUnmoved(way, ranked, pageUrl);
}
