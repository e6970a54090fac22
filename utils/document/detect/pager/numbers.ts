import { addressOfControl, changedNumbers } from './addresses';
import { looksPressable } from './ancestor-hints';
import { isDisabled } from './disabled';
import type { Group } from './groups';
import { moveBetween } from './moves';
import type { Item } from './scan';

/** Whether a number that stands apart from the one before it is a far page, and not a page size or a total. */
function isFarPage(item: Item, before: Item, { items }: Group, url: string): boolean {
  if (items[items.indexOf(item) - 1]?.cue === 'ellipsis') return true;
  const address = addressOfControl(item.element, url);
  if (!address) {
    const isBeside = item.start - before.end <= 3 && items.indexOf(item) === items.indexOf(before) + 1;
    const holderOf = ({ element }: Item): Element | null => (element.closest('li') ?? element).parentElement;
    return isBeside && looksPressable(item) && holderOf(item) === holderOf(before);
  }
  const addressBefore = addressOfControl(before.element, url);
  const isSameSeries = addressBefore !== null && changedNumbers(addressBefore, address).length === 1;
  return isSameSeries || moveBetween(url, address)?.kind === 'later';
}

/** The highest page among a pager's numbers. Some print a fixed row of them, and switch off those past the end. */
export function highestPage(group: Group, url: string): number | null {
  const pages: Item[] = [];
  for (const item of group.numbers) {
    const before = pages.at(-1);
    const skips = before && Number(item.number) - Number(before.number) > 1;
    const startsWindow = group.numbers.some(({ number }) => number === Number(item.number) + 1);
    if (before && skips && !startsWindow && !isFarPage(item, before, group, url)) break;
    pages.push(item);
  }
  return pages.findLast(({ element }) => !isDisabled(element))?.number ?? null;
}
