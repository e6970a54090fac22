import { encodingOf, guessEncoding } from '../../core/charset';
import { isWebAddress } from '../../core/urls';
import { fieldsFor } from '../../document/detect/columns';
import { rowsSelector } from '../../document/detect/lists';
import { saysListIsEmpty } from '../../document/detect/page/empty-list';
import { detectPager } from '../../document/detect/pager';
import { chooseRecords, type Choice } from '../../document/extract/choice';
import { rankingOf } from '../../document/extract/ranking';
import { locateRecords, readPageRecord, readRecords } from '../../document/extract/records';
import { readTables } from '../../document/extract/tables';
import { parseBody } from '../../document/parsed/parse';
import { DETECTING, detectionOf, type Detection, type DetectOptions } from '../../model/messages/detection';
import { foldProfile, NO_PROFILE } from '../../model/reading/profile';
import { hasValues } from '../../model/reading/values';
import { readsTables } from '../../model/recipe/fields';
import { pageReadAs } from '../../model/recipe/read-as';
import type { PageSpec } from '../../model/recipe/schema';
import type { StoredRecord } from '../../model/run/types';
import { fieldsByKey, pageTable } from '../../model/table/page-table';

const SAVED_FROM = /<!--\s*saved from url=\(\d+\)(.+?)\s*-->/;
const OPENING_BYTES = 20_000;
// A field's selector that holds for this many records, from all over the list, is as sure as it can be.
const MAX_RECORDS_CHECKED = 500;

function choiceFor(doc: Document, url: string, page: PageSpec): Choice {
  if (page.rows === 'auto') return chooseRecords(doc, url, { page, learned: NO_PROFILE, pageNumber: 1 });
  return { records: page.rows ? locateRecords(doc, page, NO_PROFILE).records : [] };
}

/** Detects on a page that a browser saved. `fileUrl` stands in for its address if it does not name one. */
export async function detectSaved(
  bytes: Uint8Array<ArrayBuffer>,
  fileUrl: string,
  options: DetectOptions = {},
): Promise<Detection> {
  const encoding = encodingOf(bytes, '') ?? guessEncoding(bytes);
  const named = SAVED_FROM.exec(new TextDecoder(encoding).decode(bytes.subarray(0, OPENING_BYTES)))?.[1];
  const url = named && isWebAddress(named) ? named : fileUrl;
  const doc = await parseBody({ url, bytes, encoding });
  const page = pageReadAs(DETECTING, options);
  if (readsTables(page.rows)) {
    const { records, seen } = readTables(doc, true, NO_PROFILE);
    const table = pageTable(page, foldProfile(NO_PROFILE, [seen]), records as StoredRecord[]);
    return detectionOf(url, undefined, { ...table, control: null, fields: {} });
  }
  const { records: list, subject, standsAlone, closeCall } = choiceFor(doc, url, page);
  const rows = options.rows ?? (list.length ? rowsSelector(list) : undefined);
  const isEmpty = !rows && page.rows && !subject && saysListIsEmpty(doc);
  const whole = rows || isEmpty ? undefined : readPageRecord(doc, page, NO_PROFILE, { subject });
  const { read, seen, fieldsRead } = readRecords(list, page, NO_PROFILE);
  const records = whole ? [whole.record] : read;
  const learned = foldProfile(NO_PROFILE, [whole?.seen ?? seen]);
  const fields = fieldsFor(learned.columns, list, { read: fieldsRead, maxChecked: MAX_RECORDS_CHECKED });
  const detection = detectionOf(url, rows, {
    ...pageTable(DETECTING, learned, records.filter(hasValues) as StoredRecord[]),
    control: standsAlone || !page.next ? null : detectPager(doc, { url, records: list }),
    fields: fieldsByKey(learned.columns, ({ key }) => fields[key]),
    closeCall: closeCall?.(),
  });
  return options.explain ? { ...detection, ...rankingOf(doc, url) } : detection;
}
