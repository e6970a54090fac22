import { columnFor } from '../../model/reading/column-for';
import { isGroupColumn } from '../../model/reading/groups';
import { hash } from '../../core/hash';
import type { ListShape } from '../../model/reading/detected';
import type { Learned, RawRecord, Seen, Wall } from '../../model/reading/reading';
import type { Values } from '../../model/reading/values';
import {
  detectsColumns,
  fieldsOf,
  readsElement,
  isFilled,
  rowsSelectorOf,
  unsurePlaceKey,
} from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import type { FieldsRead } from '../detect/columns';
import { detectLists, findList, type ListDetector } from '../detect/lists';
import { inDealtOrder } from '../detect/lists/masonry';
import { withNestedBatches } from '../detect/lists/nested-batches';
import { unloadedSection, withSectionsOpen } from '../detect/page/closed-facts';
import { pageFacts, releasedRecord, shortPostFacts } from '../detect/page/page-record';
import type { Subject } from '../detect/page/kind/subject';
import { announcesWall, asksToLogIn, detectWall } from '../detect/page/wall';
import { detectPager } from '../detect/pager';
import { withoutSecondParts, withPartsJoined } from '../detect/shared/aria-grid';
import { isMessageRow } from '../detect/shared/message-row';
import type { DetectedList } from '../detect/shared/types';
import { liesOnItsSide, rowHeaderOf, turned } from '../detect/shared/turned-table';
import { CrossesFrame, selectRecords } from '../dom/select';
import { isElement, isHidden, isLive, type RecordElements } from '../dom/tree';
import { withCachedStyles } from '../dom/visibility';
import { learnAppearances } from './appearances';
import { addDetected, needsDetection } from './detected';
import { readField, type MatchFilter } from './field';
import { addFacts } from './grouped-values';
import { notePickedGroups } from './picked-group';
import { partsRead } from './parts-read';
import { columnsForRecipe } from './column-style';
import { withoutCopies } from './copies';
import { markPresses } from './press-targets';
import { structureOf } from './structure';
import { resultsAmong, type Results } from '../detect/beside/sections';

export type FrameMarker = (frame: HTMLIFrameElement) => string;

export interface OneRecord {
  record: RawRecord;
  seen: Seen;
}

interface Located {
  records: RecordElements[];
  seen: Seen;
}

// Fewer rows do not show what all rows have in common.
const MIN_DETECTED = 3;

export const wholeList = (records: RecordElements[], shape: ListShape): RecordElements[] =>
  inDealtOrder(withoutSecondParts(withNestedBatches(records, shape)));

const listOfShape = (doc: Document, shape: ListShape): RecordElements[] => wholeList(findList(doc, shape), shape);

/** While a grid waits for its rows, its headers are the only list that it shows. */
const isColumnHeader = ([head]: RecordElements): boolean => head.closest('[role="columnheader"], thead th') !== null;

/** The lists that could be read, best first. */
export const listsOn = (doc: Document, detect: ListDetector = detectLists): DetectedList[] =>
  detect(doc).filter(({ records }) => !records.every(isColumnHeader));

/** The best confident list, or else the best of the others if it has a pager. */
export function bestList(doc: Document, url: string, lists: DetectedList[]): DetectedList | undefined {
  const best = lists.find((list) => list.confident);
  if (best) {
    // Suggestions may outnumber the results before them.
    const [result] = resultsAmong(best.records, 'detected').records[0] ?? [];
    return [best, ...lists].find(({ records }) => records.some(([head]) => head === result)) ?? best;
  }
  if (!lists[0]) return undefined;
  const pager = detectPager(doc, { url, records: lists[0].records });
  return pager && !lists[0].records[0]?.[0].closest('nav, header, footer, aside') ? lists[0] : undefined;
}

/** A list with all its records. A table on its side is turned, unless the recipe's fields were written for its rows. */
export function listAsRead(detected: DetectedList, page?: PageSpec): DetectedList {
  const list = { ...detected, records: wholeList(detected.records, detected.shape) };
  if (!liesOnItsSide(list.records)) return list;
  const records = turned(list.records);
  const headers = records[0]?.map((cell) => rowHeaderOf(cell) || 'title') ?? [];
  const fitsTurned = (page ? fieldsOf(page) : []).every(
    ([, { column, data }]) => data || headers.some((header) => column?.startsWith(header)),
  );
  return fitsTurned ? { ...list, records, shape: { ...list.shape, turned: true } } : list;
}

/** The page's main list, whatever columns a recipe wants. */
export function mainList(doc: Document, url: string, detect?: ListDetector): DetectedList | undefined {
  const best = bestList(doc, url, listsOn(doc, detect));
  return best && listAsRead(best);
}

/** A selector that was written for a detected list may match a later advert, or miss a batch that is nested deeper. */
function asDetected(doc: Document, selected: RecordElements[], learned: Learned, detect: ListDetector): Located {
  const isSelectedIn = (records: RecordElements[]): boolean[] => {
    const heads = new Set(records.map(([head]) => head));
    return selected.map(([head]) => heads.has(head));
  };
  let { selectedShape } = learned;
  if (selectedShape === undefined && selected.length >= MIN_DETECTED) {
    const holders = detect(doc)
      .map(({ records, shape }) => ({ records: wholeList(records, shape), shape }))
      .filter(({ records }) => isSelectedIn(records).every(Boolean));
    // The user may have chosen a part of the leading list.
    const list = holders.find(({ records }) => records.length === selected.length) ?? holders[0];
    selectedShape = list?.shape ?? false;
  }
  const detected = selectedShape ? listOfShape(doc, selectedShape) : [];
  return { records: isSelectedIn(detected).includes(true) ? detected : selected, seen: { selectedShape } };
}

export function recordsOfShape(doc: Document, shape: ListShape): RecordElements[] {
  const records = listOfShape(doc, shape);
  return shape.turned ? turned(records) : records;
}

/** The records of a list whose selector is given or whose shape is known. */
export function locateRecords(doc: Document, page: PageSpec, learned: Learned, detect = detectLists): Located {
  const rows = rowsSelectorOf(page);
  if (!rows) return { records: learned.shape ? recordsOfShape(doc, learned.shape) : [], seen: {} };
  const selected = inDealtOrder(withPartsJoined(withoutCopies(selectRecords(doc, rows.select, rows.siblings))));
  return page.moreRows ? asDetected(doc, selected, learned, detect) : { records: selected, seen: {} };
}

/** The located records that are results, and neither suggestions nor an empty table's message. */
export function resultsOf(located: RecordElements[], page: PageSpec): Results {
  const records = located.filter(([head]) => !isMessageRow(head));
  return resultsAmong(records, page.rows === 'auto' || page.moreRows ? 'detected' : 'selected');
}

export function readNamedFields(
  record: RecordElements,
  page: PageSpec,
  markFrame?: FrameMarker,
  keep?: MatchFilter,
): Values {
  const read: Values = { values: {} };
  for (const [name, field] of fieldsOf(page)) {
    const warn = (): unknown => (read.warnings ??= []).push(unsurePlaceKey(name));
    try {
      read.values[name] = readsElement(field) ? readField(record, field, keep, warn) : null;
    } catch (error) {
      if (!(error instanceof CrossesFrame)) throw error;
      read.values[name] = null;
      if (markFrame) (read.inFrames ??= []).push({ field: name, token: markFrame(error.frame), rest: error.rest });
    }
  }
  return read;
}

const outsideHiddenTabs: MatchFilter = (nodes) =>
  nodes.filter((node) => {
    const panel = (isElement(node) ? node : node.parentElement)?.closest('[role=tabpanel], .tab-pane');
    return !panel || !isHidden(panel);
  });

function appearancesOf(doc: Document, records: RecordElements[], page: PageSpec, known: Learned): Seen['appearances'] {
  return isLive(doc) ? learnAppearances(partsRead(doc, records, page, known), known.appearances) : undefined;
}

/** The values of each record, and what they show of their kind of page. */
export function readRecords(
  records: RecordElements[],
  page: PageSpec,
  learned: Learned,
  markFrame?: FrameMarker,
): { read: Values[]; seen: Seen; fieldsRead?: FieldsRead } {
  const doc = records[0]?.[0].ownerDocument;
  if (!doc) return { read: [], seen: {} };
  return withCachedStyles(() => {
    const read = records.map((record) => readNamedFields(record, page, markFrame));
    const pressed = markPresses(records, read, page, learned);
    const table = needsDetection(page) ? columnsForRecipe(records, page, learned) : undefined;
    const detected = table && { ...addDetected(records, read, table, page, learned), columnStyle: table.style };
    const structure = page.fields && structureOf(records, read, page);
    const appearances = appearancesOf(doc, records, page, { ...learned, columns: table?.columns ?? learned.columns });
    return { read, seen: { ...pressed, ...detected, structure, appearances }, fieldsRead: table };
  });
}

const kindOf = (key: string): 'picture' | 'text' => (key === 'picture' ? 'picture' : 'text');

/** A label that is not to be seen may stand in a closed accordion or tab. */
function readClosedLabels(record: RecordElements, read: Values, page: PageSpec): void {
  const missing = fieldsOf(page).filter(
    ([name, { select }]) => select?.includes('label:') && !isFilled(read.values[name]),
  );
  if (!missing.length) return;
  const opened = withSectionsOpen(record[0].ownerDocument, () =>
    readNamedFields(record, { ...page, fields: Object.fromEntries(missing) }),
  );
  Object.assign(read.values, opened?.values);
}

/** The whole page as one record. */
export function readPageRecord(
  doc: Document,
  page: PageSpec,
  learned: Learned,
  { subject, markFrame }: { subject?: Subject; markFrame?: FrameMarker } = {},
): OneRecord {
  const record: RecordElements = [doc.documentElement];
  const isForOneOption = page.steps?.some(({ each }) => each);
  const read = readNamedFields(record, page, markFrame, isForOneOption ? outsideHiddenTabs : undefined);
  // The closed tabs belong to the other options.
  if (!isForOneOption) readClosedLabels(record, read, page);
  const pressed = markPresses([record], [read], page, learned);
  let detected: Seen = {};
  if (needsDetection(page)) {
    const isKnown = (key: string): boolean => learned.columns.some((column) => column.key === key);
    // A product without a price still has a name, and not a title, among other products.
    const found = pageFacts(
      doc,
      subject,
      isKnown('name') && !isKnown('title') ? 'product' : undefined,
      !isForOneOption,
    );
    // Where a list was looked for, a few words under a heading more likely say that it is empty.
    const facts = found.length || page.rows ? found : shortPostFacts(doc);
    detected = { ...addFacts(record, read, facts, { page, learned, kindOf }), columnStyle: 'tidy' };
    if (detectsColumns(page) && !isForOneOption) detected = { ...detected, unloadedSection: unloadedSection(doc) };
    const missing = fieldsOf(page).filter(([name, field]) => {
      const source = columnFor(field, detected.columns ?? []);
      const goesByGroup = field.usualGroup ?? (source && isGroupColumn(source));
      return field.column && read.values[name] === null && !goesByGroup;
    });
    const released = new Map(missing.length ? Object.entries(releasedRecord(doc)) : []);
    for (const [name, { column = '' }] of missing) read.values[name] = released.get(column) ?? null;
  }
  const split = [...(detected.splitGroups ?? []), ...notePickedGroups(record, read, page)];
  if (split.length) detected = { ...detected, splitGroups: split };
  const structure = page.fields && structureOf([record], [read], page);
  const seen = { ...pressed, ...detected, structure, appearances: appearancesOf(doc, [], page, learned) };
  return { record: { ...read, id: hash(JSON.stringify(read.values)) }, seen };
}

/** A sign-in form or a challenge where records should be. A sign-in page may fill a field as loose as `h1`. */
export function wallInPlaceOf(doc: Document, records: RawRecord[], page: PageSpec): Wall | null {
  const wall = page.rows && records.length ? null : detectWall(doc);
  if (!wall || !page.fields || !records[0]) return wall;
  const filled = Object.values(records[0].values).filter(isFilled);
  if (asksToLogIn(doc)) return wall;
  return filled.length > 2 || (filled.length > 0 && !announcesWall(doc)) ? null : wall;
}
