import { hash } from '../../core/hash';
import type { ListShape } from '../../model/reading/detected';
import type { Learned, RawRecord, Wall } from '../../model/reading/reading';
import type { Values } from '../../model/reading/values';
import { fieldsOf, isFilled, rowsSelectorOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { detectLists, findList } from '../detect/lists';
import { withNestedBatches } from '../detect/lists/nested-batches';
import { pageRecord } from '../detect/page/page-record';
import { announcesWall, asksToLogIn, detectWall } from '../detect/page/wall';
import { detectPager } from '../detect/pager';
import { withoutSecondParts } from '../detect/shared/aria-grid';
import type { DetectedList } from '../detect/shared/types';
import { CrossesFrame, selectRecords } from '../dom/select';
import type { RecordElements } from '../dom/tree';
import { addDetected, needsDetection } from './detected';
import { readField } from './field';
import { columnsForRecipe } from './former-columns';
import { sharedLinks } from './shared-links';
import { structureOf } from './structure';

type FrameMarker = (frame: HTMLIFrameElement) => string;

const wholeList = (records: RecordElements[], shape: ListShape): RecordElements[] =>
  withoutSecondParts(withNestedBatches(records, shape));

/** The best confident list, or else the best of the others if it has a pager. */
function bestList(doc: Document, url: string): DetectedList | undefined {
  const lists = detectLists(doc);
  const best = lists.find((list) => list.confident);
  if (best || !lists[0]) return best;
  const pager = detectPager(doc, { url, records: lists[0].records });
  return pager && !lists[0].records[0]?.[0].closest('nav, header, footer, aside') ? lists[0] : undefined;
}

/** The page's main list. */
export function mainList(doc: Document, url: string): DetectedList | undefined {
  const list = bestList(doc, url);
  return list && { ...list, records: wholeList(list.records, list.shape) };
}

/** The records of a list whose selector is given or whose shape is known. */
export function locateRecords(doc: Document, page: PageSpec, learned: Learned): RecordElements[] {
  const rows = rowsSelectorOf(page);
  if (rows) return selectRecords(doc, rows.select, rows.siblings);
  return learned.shape ? wholeList(findList(doc, learned.shape), learned.shape) : [];
}

export function readNamedFields(record: RecordElements, page: PageSpec, markFrame?: FrameMarker): Values {
  const read: Values = { values: {} };
  for (const [name, field] of fieldsOf(page)) {
    try {
      read.values[name] = field.column ? null : readField(record, field);
    } catch (error) {
      if (!(error instanceof CrossesFrame)) throw error;
      read.values[name] = null;
      if (markFrame) (read.inFrames ??= []).push({ field: name, token: markFrame(error.frame), rest: error.rest });
    }
  }
  return read;
}

/** The values of each record. Columns that are detected here for the first time are added to `learned`. */
export function readRecords(
  records: RecordElements[],
  page: PageSpec,
  learned: Learned,
  markFrame?: FrameMarker,
): Values[] {
  const read = records.map((record) => readNamedFields(record, page, markFrame));
  if (!records.length) return read;
  if (needsDetection(page)) addDetected(records, read, columnsForRecipe(records, page, learned), page, learned);
  if (page.fields) learned.structure = structureOf(records, read, page);
  const shared = sharedLinks(records, read, page);
  return shared.length ? read.map((one) => ({ ...one, sharedLinks: shared })) : read;
}

/** The whole page as one record. */
export function readPageRecord(doc: Document, page: PageSpec, learned: Learned, markFrame?: FrameMarker): RawRecord {
  const record: RecordElements = [doc.documentElement];
  const read = readNamedFields(record, page, markFrame);
  if (needsDetection(page)) {
    const row = pageRecord(doc);
    const newKeys = Object.keys(row).filter((key) => !learned.columns.some((column) => column.key === key));
    const columns = [...learned.columns, ...newKeys.map((key) => ({ key, name: key, kind: 'text' as const }))];
    addDetected([record], [read], { columns, rows: [row] }, page, learned);
  }
  if (page.fields) learned.structure = structureOf([record], [read], page);
  return { ...read, id: hash(JSON.stringify(read.values)) };
}

/** A sign-in form or a challenge where records should be. A sign-in page may fill a field as loose as `h1`. */
export function wallInPlaceOf(doc: Document, records: RawRecord[], page: PageSpec): Wall | null {
  const wall = page.rows && records.length ? null : detectWall(doc);
  if (!wall || !page.fields || !records[0]) return wall;
  const filled = Object.values(records[0].values).filter(isFilled);
  if (asksToLogIn(doc)) return wall;
  return filled.length > 2 || (filled.length > 0 && !announcesWall(doc)) ? null : wall;
}
