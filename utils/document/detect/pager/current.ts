import { wordsOf } from '../../../core/words';
import { addressOfControl, changedNumbers, isSamePage, positionIn } from './addresses';
import { isDisabled } from './disabled';
import type { Group, NumberedItem } from './groups';
import type { Item } from './scan';

export interface CurrentPage {
  number: number;
  /** False where it is only the run's own count, which is wrong for a run that began in the middle. */
  shown: boolean;
}

const CURRENT_NAME =
  /(?<!\b(?:not|no|non|un|in) )\b(?:current\w*|active|selected|cur|curr|curpage|sel|on|now|here|this ?page)\b/;

const only = <T>(list: T[]): T | undefined => (list.length === 1 ? list[0] : undefined);

/** A number's element, with the wrappers around it and inside it that hold nothing else. */
function layersOf({ element, form }: Item): Element[] {
  if (form === 'loose') return [];
  const layers = element.firstElementChild ? [element.firstElementChild, element] : [element];
  for (let at = element.parentElement; at?.childElementCount === 1 && layers.length < 4; at = at.parentElement) {
    layers.push(at);
  }
  return layers;
}

const isDeclared = (layer: Element): boolean =>
  ['aria-current', 'aria-selected', 'aria-pressed'].some((name) =>
    /^(?:page|true)$/.test(layer.getAttribute(name) ?? ''),
  );

const isNamed = (layer: Element): boolean =>
  [...layer.classList].some((name) => !name.includes(':') && CURRENT_NAME.test(wordsOf(name).join(' ')));

function byMark(numbers: NumberedItem[]): number | null | undefined {
  const marked =
    only(numbers.filter((item) => layersOf(item).some(isDeclared))) ??
    only(numbers.filter((item) => layersOf(item).some(isNamed))) ??
    only(numbers.filter((item) => item.form !== 'control' || isDisabled(item.element)));
  return marked?.number;
}

/** Reads the page's own address as the numbered links write theirs, be that by page or by offset. */
function byAddress(numbers: NumberedItem[], url: string): number | undefined {
  const links = numbers.flatMap(({ element, number }) => {
    const address = addressOfControl(element, url);
    return address ? [{ address, number }] : [];
  });
  const self = only(links.filter(({ address }) => isSamePage(address, url)));
  if (self) return self.number;
  const [a, b] = links.slice(-2);
  if (!a || !b) return;
  const scale = only(changedNumbers(a.address, b.address));
  const here = only(changedNumbers(a.address, url));
  if (scale && here?.index === scale.index) {
    const number = a.number + ((here.to - here.from) * (b.number - a.number)) / (scale.to - scale.from);
    if (Number.isInteger(number)) return number;
  }
  const named = positionIn(url);
  const linked = positionIn(b.address);
  if (linked?.unit !== 'page') return;
  if (named) return named.unit === 'page' ? named.value + b.number - linked.value : undefined;
  return isSamePage(linked.rest, url) ? 1 : undefined;
}

const appearanceOf = (item: Item): string =>
  layersOf(item)
    .map(
      (layer) =>
        `${layer.localName} ${layer.getAttributeNames().join()} ${layer.className} ${layer.getAttribute('style')}`,
    )
    .join()
    .replace(/\b\d+\b|[\w-]*(?:first|last)[\w-]*|\s/g, '');

/** With generated class names, the current page is the one that looks unlike all the others. */
function byAppearance(numbers: NumberedItem[]): number | null | undefined {
  const looks = numbers.map(appearanceOf);
  if (numbers.length < 3 || new Set(looks).size !== 2) return;
  const isUnique = looks.map((look) => looks.indexOf(look) === looks.lastIndexOf(look));
  return only(numbers.filter((_, i) => isUnique[i]))?.number;
}

/** The current page may be a text box or part of a sentence, which leaves a hole among the links. */
function byGap(numbers: NumberedItem[]): number | undefined {
  const followsHole = (item: NumberedItem, i: number): boolean => item.number - 2 === (numbers[i - 1]?.number ?? 0);
  const afterGaps = numbers.filter((item, i) => item.form === 'control' && followsHole(item, i));
  const after = only(afterGaps);
  return after && after.number - 1;
}

export function currentPage({ numbers }: Group, url: string, pagesSeen: number): CurrentPage | null {
  if (!numbers.length) return null;
  const shown = byMark(numbers) ?? byAddress(numbers, url) ?? byAppearance(numbers) ?? byGap(numbers);
  return typeof shown === 'number' ? { number: shown, shown: true } : { number: pagesSeen, shown: false };
}
