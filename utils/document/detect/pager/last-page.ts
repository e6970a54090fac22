import { plainDigits } from '../../../core/words';
import { addressOfControl, positionIn } from './addresses';
import { highestPage } from './numbers';
import type { PagerScan } from './scan';
import type { PagerCandidate } from './signals';

const PAGE_OF =
  /(?:page|seite|p[áa]gina|strona|strana|sida|side|sayfa|страница|第)\s*:?\s*\d+\s*(?:\/|\p{L}{1,5})\s*(\d+(?:[,.]\d{3})?)/iu;

function byCounter({ item }: PagerCandidate, { counters }: PagerScan): number | undefined {
  const near = counters.filter(({ at }) => Math.abs(at - item.start) < 120);
  const digits = near.map(({ text }) => PAGE_OF.exec(plainDigits(text))?.[1]).find(Boolean);
  return digits ? Number(digits.replace(/\D/, '')) : undefined;
}

function byLastLink({ group, url, current }: PagerCandidate, pageUrl: string): number | undefined {
  const link = group.items.findLast(({ cue }) => cue === 'last');
  const last = positionIn((link && addressOfControl(link.element, pageUrl)) ?? '');
  if (last?.unit !== 'page') return;
  // Addresses may count from zero.
  const next = positionIn(url ?? '');
  return last.value + (current?.shown && next?.value === current.number ? 1 : 0);
}

/** The highest number may only be the edge of a sliding window. One that stands apart from the rest is not. */
function byNumbers({ group: { items, numbers } }: PagerCandidate): number | undefined {
  const [before, last] = numbers.slice(-2);
  if (!before || !last) return;
  const after = items.slice(items.indexOf(last) + 1);
  if (after.some(({ cue }) => cue === 'ellipsis' || cue === 'jump')) return;
  return last.number - before.number > 1 && !after.some(({ cue }) => cue === 'last') ? last.number : undefined;
}

export function lastPageOf(pager: PagerCandidate, scan: PagerScan, pageUrl: string): number | null {
  const highest = highestPage(pager.group, pageUrl);
  const apart = byNumbers(pager) === highest ? highest : null;
  const last = byCounter(pager, scan) ?? byLastLink(pager, pageUrl) ?? apart;
  return last !== null && last >= (highest ?? 0) ? last : null;
}
