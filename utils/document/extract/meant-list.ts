import { columnFor } from '../../model/reading/column-for';
// Lists may rank otherwise than when a recipe was written. Its columns still tell which one it means.
import { sampleOf, share, sum } from '../../core/measures';
import { NO_PROFILE } from '../../model/reading/profile';
import type { Learned } from '../../model/reading/reading';
import { isFilled, storedKeyOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import type { DetectedList } from '../detect/shared/types';
import type { RecordElements } from '../dom/tree';
import { askedFor, columnsForRecipe } from './column-style';
import { selectedValues } from './detected';
import { listAsRead } from './records';

export interface MeantList {
  list?: DetectedList;
  /** The other lists that may be meant. */
  rivals: DetectedList[];
}

/** For each column that is wanted, the share of these records that have a value. */
type Fills = (records: RecordElements[]) => number[];

interface Fit {
  list: DetectedList;
  /** How many of the wanted columns it has. */
  has: number;
}

const SAMPLED_RECORDS = 20;
// A menu too has a title and a link. It takes more to prefer a weak list to having none yet.
const MIN_TELLING_COLUMNS = 3;

function recipeFills(records: RecordElements[], page: PageSpec): number[] {
  const selected = selectedValues(records, page).map((values) => share(values, isFilled));
  const asked = askedFor(page);
  if (!asked.length) return selected;
  const { columns, rows } = columnsForRecipe(records, page, NO_PROFILE);
  const keys = asked.map((field) => columnFor(field, columns)?.key);
  return [...selected, ...keys.map((key) => share(rows, (row) => key !== undefined && isFilled(row[key])))];
}

function formerFills(records: RecordElements[], page: PageSpec, formerColumns: readonly string[]): number[] {
  const keys = new Set(columnsForRecipe(records, page, NO_PROFILE).columns.map(storedKeyOf));
  return formerColumns.map((key) => Number(keys.has(key)));
}

/** The lists that nearly tie with this one, in their order. */
const closeTo = (list: DetectedList | undefined, lists: DetectedList[]): DetectedList[] =>
  list?.isClose ? lists.filter((other) => other !== list && other.isClose) : [];

/** The lists that have the most of the wanted columns, the leader first, and how many the leader has. */
function bestFitting(
  leader: DetectedList | undefined,
  lists: DetectedList[],
  page: PageSpec,
  fills: Fills,
): { fitting: Fit[]; leaderHas: number } {
  const fillsOf = (list: DetectedList): number[] => fills(sampleOf(listAsRead(list, page).records, SAMPLED_RECORDS));
  const ofLeader = leader ? fillsOf(leader) : [];
  const leaderHas = sum(ofLeader, (filled) => Number(filled > 0));
  const close = closeTo(leader, lists);
  const challengers = leader && leaderHas === ofLeader.length ? close : lists.filter((list) => list !== leader);
  const fits = challengers.flatMap((list): Fit[] => {
    const filled = fillsOf(list);
    // A column that few rows have, such as an old price, may be missing from the right list by chance.
    const has = sum(filled, (rate) => Number(rate > 0.5));
    if (list.confident || close.includes(list)) return has * 2 > filled.length ? [{ list, has }] : [];
    const isTelling = leader ? !list.shape.inFurniture || !leaderHas : has >= MIN_TELLING_COLUMNS;
    return isTelling && has === filled.length ? [{ list, has }] : [];
  });
  if (leader) fits.unshift({ list: leader, has: leaderHas });
  const most = Math.max(...fits.map(({ has }) => has));
  return { fitting: fits.filter(({ has }) => has === most), leaderHas };
}

function byRecipe(leader: DetectedList | undefined, lists: DetectedList[], page: PageSpec): MeantList {
  const { fitting, leaderHas } = bestFitting(leader, lists, page, (records) => recipeFills(records, page));
  const [best, ...equals] = fitting;
  if (!best) return { rivals: [] };
  const { list, has } = best;
  const close = closeTo(list, lists);
  const rivals = equals.map((fit) => fit.list).filter((other) => close.includes(other));
  // A clear leader that has most of the columns may be the right list after a change to the site.
  const mayHaveChanged = leader && leader !== list && !close.includes(leader) && leaderHas * 2 > has;
  return { list, rivals: mayHaveChanged ? [leader, ...rivals] : rivals };
}

/** An earlier run's choice is kept, but nobody has confirmed it, so it settles no close call. */
function byLastRun(leader: DetectedList, lists: DetectedList[], page: PageSpec, keys: readonly string[]): MeantList {
  const { fitting } = bestFitting(leader, lists, page, (records) => formerFills(records, page, keys));
  const list = fitting[0]?.list ?? leader;
  const rivals = new Set([leader, ...closeTo(list, lists)]);
  rivals.delete(list);
  return { list, rivals: [...rivals] };
}

/** The list that has the columns which the recipe names, or which its last good run had. Otherwise the leader. */
export function meantList(
  leader: DetectedList | undefined,
  lists: DetectedList[],
  page: PageSpec,
  { formerColumns }: Learned,
): MeantList {
  if (page.fields ?? page.follow) return byRecipe(leader, lists, page);
  if (leader && formerColumns?.length && lists.length > 1) return byLastRun(leader, lists, page, formerColumns);
  return { list: leader, rivals: closeTo(leader, lists) };
}
