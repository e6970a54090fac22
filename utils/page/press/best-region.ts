// Picks the region that a press on a row was meant to bring up.
import { sum } from '../../core/measures';
import { selectElements } from '../../document/dom/select';
import { isHidden } from '../../document/dom/tree';
import { namedValuesIn, type Region } from '../../document/extract/region';
import type { Values } from '../../model/reading/values';
import { isFilled, rowsSelectorOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import type { Changes } from './changes';
import { areaOf, changedRegions, DIALOG, type RowPlace } from './regions';

const NOTICE = '[role=alert], [role=status], [role=tooltip]';
const OPEN = '[aria-expanded=true]';

interface RankedRegion {
  region: Region;
  /** How many of the things that the recipe names it has. */
  matches: number;
  isDialog: boolean;
  /** The press before brought its result to the same place. */
  isAsBefore: boolean;
  newLetters: number;
}

const valuesIn = (region: Region, page: PageSpec): Values['values'][string][] =>
  Object.values(namedValuesIn(region, page, () => '').values);

function matchesIn(region: Region, page: PageSpec): number {
  const rows = rowsSelectorOf(page);
  if (!rows) return valuesIn(region, page).filter(isFilled).length;
  return Number(region.scope.some((part) => selectElements(part, rows.select).length || part.matches(DIALOG)));
}

/** Whether the recipe finds values in these parts of the region. */
export const holdsNamedValues = (region: Region, own: Element[], page: PageSpec): boolean =>
  Boolean(page.fields) && !page.rows && matchesIn({ ...region, own }, page) > 0;

/** Undefined for a region that cannot be the result, such as a notice or a clock. */
function asCandidate(region: Region, changes: Changes, page: PageSpec, last?: Region): RankedRegion | undefined {
  const { kind, scope, fresh } = region;
  // After steps, the recipe's selectors may be meant for something that is not there yet.
  const hasSelectors = Boolean(page.fields ?? rowsSelectorOf(page)) && !page.steps?.length;
  // A row's own words may match a selector that is meant for what it opens.
  const brought = kind === 'row' ? { ...region, own: fresh } : region;
  const matches = hasSelectors ? matchesIn(brought, page) : 0;
  const isNotice = fresh.every((one) => one.closest(NOTICE));
  const isDialog = kind === 'dialog' && !isNotice;
  const isAsBefore = kind === last?.kind && (kind === 'row' || scope[0] === last.scope[0]);
  const outsideButtons = fresh.filter((one) => !one.closest('button, [role=button]'));
  const newLetters = sum(outsideButtons, (one) => changes.newLetters(one));
  const saysSomethingNew = newLetters > 0 && (!hasSelectors || kind === 'row');
  const isPlausible = matches > 0 || (!isNotice && (isDialog || isAsBefore || saysSomethingNew));
  return isPlausible ? { region, matches, isDialog, isAsBefore, newLetters } : undefined;
}

const bestFirst = (a: RankedRegion, b: RankedRegion): number =>
  b.matches - a.matches ||
  Number(b.isDialog) - Number(a.isDialog) ||
  Number(b.isAsBefore) - Number(a.isAsBefore) ||
  b.newLetters - a.newLetters;

/** A row whose details stood in it all along, folded by a style that leaves them "visible". */
function unfoldedRow(changes: Changes, { row, others }: RowPlace, page: PageSpec, last?: Region): Region | undefined {
  const opensElsewhere = last !== undefined && last.kind !== 'row';
  if (!row || opensElsewhere) return undefined;
  const area = areaOf(row, others);
  if (!changes.hasRestyled(area) || isHidden(area[0])) return undefined;
  const region: Region = { kind: 'row', scope: area, own: area, fresh: [] };
  const values = valuesIn(region, page);
  const hasAllValues = values.length > 0 && values.every(isFilled);
  const saysOpen = area.some((part) => part.matches(OPEN) || part.querySelector(OPEN));
  return saysOpen || hasAllValues ? region : undefined;
}

/** `last` is what the press before this one brought. */
export function findRegion(changes: Changes, place: RowPlace, page: PageSpec, last?: Region): Region | undefined {
  const [best] = changedRegions(changes, place, last)
    .flatMap((region) => asCandidate(region, changes, page, last) ?? [])
    .sort(bestFirst);
  return best?.region ?? unfoldedRow(changes, place, page, last);
}
