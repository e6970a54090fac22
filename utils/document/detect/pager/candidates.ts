import { linkTarget } from '../../dom/address';
import { hasOtherJob } from './actions';
import { addressOfControl, isSamePage, positionIn, stepBetween } from './addresses';
import { ancestorHintsOf } from './ancestor-hints';
import { isArrow, namedCue, pointsOnward } from './cues';
import { currentPage, type CurrentPage } from './current';
import { laterPageOfForm } from './forms';
import { groupItems, type Group } from './groups';
import { moveBetween } from './moves';
import type { Item, PagerScan } from './scan';
import { CUE_WEIGHTS, type PagerCandidate } from './signals';
import { opensWithMore } from './words';

export function declaredNext(doc: Document): { element: Element; url: string } | null {
  const element = doc.head?.querySelector('link[rel~="next" i]');
  const url = element && linkTarget(element);
  return element && url ? { element, url } : null;
}

function cueIn(item: Item, { items, numbers }: Group, current: CurrentPage | null): PagerCandidate['cue'] | null {
  if (item.number !== null) {
    const followsCurrent = current !== null && item.number === current.number + 1;
    return followsCurrent && numbers.some((one) => one === item) ? 'number' : null;
  }
  if (item.cue === 'ellipsis') {
    const lastNumber = numbers.at(-1);
    const endsNumbers = lastNumber && numbers.length > 1 && items.indexOf(item) > items.indexOf(lastNumber);
    return endsNumbers && item.form === 'control' ? item.cue : null;
  }
  if (item.cue) return item.cue;
  if (!item.text) return null;
  const named = namedCue(item.element);
  // "Next" in a class name, on words that do not say so, is usually an article's title.
  return named === 'more-rows' || named === 'next-page'
    ? named
    : named === 'next' && item.text.length < 16
      ? 'right'
      : 'unknown';
}

const MAX_UNKNOWN_WORDS = 3;
// These move a checkout or a wizard on, so they are not pressed unasked.
const NEXT_STEP = /continu|proceed|prosegu|fortfahren|confirm|finish|done/i;

/** Unknown words count as an arrow where they point on, and the control stays within the list. */
function standsForArrow({ element, text, record }: Item, url: string | null, pageUrl: string): boolean {
  if (record !== null || !pointsOnward(element, text) || hasOtherJob(element, text)) return false;
  if (url) return moveBetween(pageUrl, url) !== null;
  const isAnchor = /^#./.test(element.getAttribute('href') ?? '');
  return !isAnchor && !NEXT_STEP.test(text) && (text.match(/\p{L}+/gu)?.length ?? 0) <= MAX_UNKNOWN_WORDS;
}

/** "More …" with a page number that this page lacks. Page 1 is then the second of a list that counts from zero. */
function leadsToMore({ text, record }: Item, url: string | null, pageUrl: string): boolean {
  if (!url || record !== null || !opensWithMore(text) || positionIn(pageUrl)) return false;
  const position = positionIn(url);
  return position?.unit === 'page' && position.value === 1 && stepBetween(pageUrl, url) !== 'offsite';
}

/** Counts the different controls that share their words. A pager above and below the list is one control twice. */
function countLookalikes(candidates: PagerCandidate[]): void {
  const keyOf = ({ cue, item, current }: PagerCandidate): string =>
    [cue, item.text, item.element.getAttribute('class'), item.record === null, current?.shown].join();
  const seen = new Map<string, Set<unknown>>();
  for (const candidate of candidates) {
    const { url, item } = candidate;
    const key = keyOf(candidate);
    seen.set(key, (seen.get(key) ?? new Set()).add(url ?? item.record));
  }
  for (const candidate of candidates) candidate.lookalikes = seen.get(keyOf(candidate))?.size ?? 1;
}

/** Every control that could lead on, whether or not it is switched on. */
export function findCandidates(doc: Document, scan: PagerScan, pageUrl: string, pagesSeen: number): PagerCandidate[] {
  const headNext = declaredNext(doc)?.url;
  const candidates: PagerCandidate[] = [];
  for (const group of groupItems(scan.items)) {
    const current = currentPage(group, pageUrl, pagesSeen);
    for (const item of group.items) {
      const said = cueIn(item, group, current);
      if (!said || item.form === 'loose') continue;
      if (CUE_WEIGHTS[said] === undefined && said !== 'previous' && !isArrow(item.cue)) continue;
      const url = addressOfControl(item.element, pageUrl);
      const isMore = said === 'unknown' && leadsToMore(item, url, pageUrl);
      const isArrowInWords = said === 'unknown' && standsForArrow(item, url, pageUrl);
      const cue = isMore ? 'more' : isArrowInWords ? 'right' : said;
      // A form's button is still pressed, since a script may change what it sends.
      const target = url ?? laterPageOfForm(item.element, pageUrl);
      const relation = target ? stepBetween(pageUrl, target) : null;
      // That is as weak a sign as a cursor, so the link must also stand right under the list.
      const step = isMore ? 'variant' : relation;
      const declared = item.element.matches('[rel~="next" i]') || Boolean(url && headNext && isSamePage(url, headNext));
      const saysNothing = cue === 'unknown' || cue === 'previous' || cue.endsWith('left');
      if (cue === 'blank' && (step === 'unrelated' || step === 'offsite')) continue;
      if (saysNothing && step !== 'following' && !declared) continue;
      const around = ancestorHintsOf(item.element, scan);
      candidates.push({
        item,
        group,
        cue: saysNothing ? 'unknown' : cue,
        url,
        step,
        current,
        around,
        declared,
        lookalikes: 1,
      });
    }
  }
  countLookalikes(candidates);
  return candidates;
}
