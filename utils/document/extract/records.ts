import { hash } from '../../core/hash';
import type { Learned, RawRecord, Wall } from '../../model/reading/reading';
import type { Values } from '../../model/reading/values';
import { fieldsOf, isFilled, rowsSelectorOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { readColumns } from '../detect/columns';
import { detectLists, findList } from '../detect/lists';
import { pageRecord, releasedRecord } from '../detect/page/page-record';
import type { Subject } from '../detect/page/subject';
import { announcesWall, asksToLogIn, detectWall } from '../detect/page/wall';
import { detectPager } from '../detect/pager';
import type { DetectedList } from '../detect/shared/types';
import { CrossesFrame, selectRecords } from '../dom/select';
import type { RecordElements } from '../dom/tree';
import { addDetected, needsDetection } from './detected';
import { readField } from './field';
import { sharedLinks } from './shared-links';
import { structureOf } from './structure';

type FrameMarker = (frame: HTMLIFrameElement) => string;

/** The page's main list: the best confident one, or else the best of the others if it has a pager. */
export function mainList(doc: Document, url: string): DetectedList | undefined {
  const lists = detectLists(doc);
  const best = lists.find((list) => list.confident);
  if (best || !lists[0]) return best;
  const pager = detectPager(doc, { url, records: lists[0].records });
  return pager && !lists[0].records[0]?.[0].closest('nav, header, footer, aside') ? lists[0] : undefined;
}

/** The records of a list whose selector is given or whose shape is known. */
export function locateRecords(doc: Document, page: PageSpec, learned: Learned): RecordElements[] {
  const rows = rowsSelectorOf(page);
  if (rows) return selectRecords(doc, rows.select, rows.siblings);
  return learned.shape ? findList(doc, learned.shape) : [];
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
  if (needsDetection(page)) addDetected(records, read, readColumns(records, learned.columns), page, learned);
  if (page.fields) learned.structure = structureOf(records, read, page);
  const shared = sharedLinks(records, read, page);
  return shared.length ? read.map((one) => ({ ...one, sharedLinks: shared })) : read;
}

const kindOf = (key: string): 'picture' | 'text' => (key === 'picture' ? 'picture' : 'text');

/** The whole page as one record. */
export function readPageRecord(
  doc: Document,
  page: PageSpec,
  learned: Learned,
  { subject, markFrame }: { subject?: Subject; markFrame?: FrameMarker } = {},
): RawRecord {
  const record: RecordElements = [doc.documentElement];
  const read = readNamedFields(record, page, markFrame);
  if (needsDetection(page)) {
    const isKnown = (key: string): boolean => learned.columns.some((column) => column.key === key);
    // A product without a price still has a name, and not a title, among other products.
    const row = pageRecord(doc, subject, isKnown('name') && !isKnown('title') ? 'product' : undefined);
    const added = Object.keys(row).filter((key) => !isKnown(key));
    const columns = [...learned.columns, ...added.map((key) => ({ key, name: key, kind: kindOf(key) }))];
    addDetected([record], [read], { columns, rows: [row] }, page, learned);
    const missing = fieldsOf(page).filter(([, { column }]) => column && !Object.hasOwn(row, column));
    const released = new Map(missing.length ? Object.entries(releasedRecord(doc)) : []);
    for (const [name, { column = '' }] of missing) read.values[name] = released.get(column) ?? null;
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
