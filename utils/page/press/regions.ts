// Finds the part of the page that a press on a row brought up: a dialog, the row's own expansion, or a pane.
import { groupBy, sum } from '../../core/measures';
import { isHidden, lineage, type RecordElements } from '../../document/dom/tree';
import { namedValuesIn, type Region } from '../../document/extract/region';
import { selectElements } from '../../document/dom/select';
import { isFilled, rowsSelectorOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { isShown, type Changes } from './changes';

const DIALOG = 'dialog, [role=dialog], [role=alertdialog], [aria-modal=true], [popover]';
const NOTICE = '[role=alert], [role=status], [role=tooltip]';
const MAX_EXPANSION_SIBLINGS = 2;

/** The list as it stands after the press. */
export interface RowPlace {
  /** Undefined on a page that is one record. */
  row?: RecordElements;
  /** The first elements of the list's other records. */
  others: Set<Element>;
}

/** The row, after the siblings below it that are no other row. An expansion is drawn in one of these. */
function areaOf(row: RecordElements, others: Set<Element>): RecordElements {
  const below: Element[] = [];
  let next = row.at(-1)?.nextElementSibling;
  for (; next && !others.has(next) && below.length < MAX_EXPANSION_SIBLINGS; next = next.nextElementSibling)
    below.push(next);
  return [...below, ...row] as Element[] as RecordElements;
}

/** A layer that lies over the page is a dialog, whatever its markup says. */
function dialogAround(
  element: Element,
  changes: Changes,
  holdsList: (element: Element) => boolean,
): Element | undefined {
  const around = [...lineage(element)].filter((at) => !holdsList(at));
  const isLayer = (at: Element): boolean => !changes.wasShown(at) && getComputedStyle(at).position === 'fixed';
  return around.find((at) => at.matches(DIALOG)) ?? around.findLast(isLayer);
}

const isAlike = (a: Element, b: Element): boolean => a.localName === b.localName && a.className === b.className;

/** A pane may change in place, keep a hidden part for each row, or collect the parts of all the rows pressed. */
function ownPartsOf(pane: Element, fresh: Element[], changes: Changes, last: Region | undefined): Element[] {
  const parts = [...new Set(fresh.map((element) => changes.appearedAround(element)))];
  if (!parts.every((part) => part !== undefined)) return [pane];
  const staying = last?.fresh.filter((element) => pane.contains(element) && isShown(element)) ?? [];
  const holders = staying.flatMap((element) => [...lineage(element)]);
  const isCollected = parts.every((part) =>
    holders.some((other) => other !== part && !other.contains(part) && isAlike(other, part)),
  );
  return staying.length && !isCollected ? [pane] : parts;
}

/** How many of the things that the page's recipe names a region has. */
function matchesIn(region: Region, page: PageSpec): number {
  const rows = rowsSelectorOf(page);
  if (rows)
    return Number(region.scope.some((part) => selectElements(part, rows.select).length || part.matches(DIALOG)));
  return Object.values(namedValuesIn(region, page, () => '').values).filter(isFilled).length;
}

/** `last` is what the press before this one brought. */
export function findRegion(
  changes: Changes,
  { row, others }: RowPlace,
  page: PageSpec,
  last?: Region,
): Region | undefined {
  const area = row && areaOf(row, others);
  const aroundList = new Set(
    [row?.[0] ?? document.body, ...others].flatMap((head) => [...lineage(head)].slice(row ? 1 : 0)),
  );
  const holdsList = (element: Element): boolean => aroundList.has(element);
  const rootOf = (element: Element): Element | undefined => {
    const around = [...lineage(element)];
    const dialog = dialogAround(element, changes, holdsList);
    if (dialog && !others.has(dialog) && !area?.includes(dialog)) return dialog;
    if (area && around.some((at) => area.includes(at))) return area[0];
    const outermost = around.findLast((at) => !holdsList(at));
    const isBetweenRows =
      outermost?.nextElementSibling &&
      (others.has(outermost.nextElementSibling) || outermost.nextElementSibling === row?.[0]) &&
      outermost.previousElementSibling &&
      others.has(outermost.previousElementSibling);
    return !row || isBetweenRows || around.some((at) => others.has(at)) ? undefined : outermost;
  };
  const regions = [...groupBy(changes.fresh(), rootOf)].flatMap(([root, fresh]): Region[] => {
    const [first] = fresh;
    if (!root || !first) return [];
    if (root === area?.[0]) return [{ kind: 'row', scope: area, own: area, fresh }];
    if (dialogAround(first, changes, holdsList) === root)
      return [{ kind: 'dialog', scope: [root], own: [root], fresh }];
    return [{ kind: 'pane', scope: [root], own: ownPartsOf(root, fresh, changes, last), fresh }];
  });
  const namesParts = Boolean(page.fields ?? rowsSelectorOf(page)) && !page.steps?.length;
  const ranked = regions.map((region) => {
    const letters = sum(
      region.fresh.filter((one) => !one.closest('button, [role=button]')),
      (one) => changes.newLetters(one),
    );
    const isAsBefore = region.kind === last?.kind && (region.kind === 'row' || region.scope[0] === last.scope[0]);
    const isNotice = region.fresh.every((one) => one.closest(NOTICE));
    // A row's own words may match a selector that is meant for what it opens.
    const onlyFresh = region.kind === 'row' ? { ...region, own: region.fresh } : region;
    const matches = namesParts ? matchesIn(onlyFresh, page) : 0;
    const isOpening = region.kind === 'dialog' && !isNotice;
    const mayBeIt =
      matches > 0 ||
      isOpening ||
      (!isNotice && (isAsBefore || (letters > 0 && (!namesParts || region.kind === 'row'))));
    return { region, mayBeIt, score: [matches, Number(isOpening), Number(isAsBefore), letters] };
  });
  const byScore = (a: number[], b: number[]): number => b.map((value, i) => value - (a[i] ?? 0)).find(Boolean) ?? 0;
  const [best] = ranked.filter(({ mayBeIt }) => mayBeIt).sort((a, b) => byScore(a.score, b.score));
  return best?.region ?? (area && unfolded(area, changes, page, last));
}

/** A row whose details stood in it all along, folded by a style that leaves them "visible". */
function unfolded(
  area: RecordElements,
  changes: Changes,
  page: PageSpec,
  last: Region | undefined,
): Region | undefined {
  const region: Region = { kind: 'row', scope: area, own: area, fresh: [] };
  if ((last && last.kind !== 'row') || !changes.hasRestyled(area) || isHidden(area[0])) return undefined;
  const values = Object.values(namedValuesIn(region, page, () => '').values);
  const saysOpen = area.some(
    (part) => part.matches('[aria-expanded=true]') || part.querySelector('[aria-expanded=true]'),
  );
  return saysOpen || (values.length > 0 && values.every(isFilled)) ? region : undefined;
}
