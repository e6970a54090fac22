import { encodingOf, guessEncoding } from '../../core/charset';
import { isWebAddress } from '../../core/urls';
import { fieldFor } from '../../document/detect/columns';
import { rowsSelector } from '../../document/detect/lists';
import { detectPager } from '../../document/detect/pager';
import { chooseRecords } from '../../document/extract/choice';
import { readPageRecord, readRecords } from '../../document/extract/records';
import { parseBody } from '../../document/parsed/parse';
import { DETECTING, detectionOf, type Detection } from '../../model/messages/detection';
import type { Learned } from '../../model/reading/reading';
import { hasValues } from '../../model/reading/values';
import { pageReadAs, type ReadAs } from '../../model/recipe/read-as';
import type { StoredRecord } from '../../model/run/types';
import { fieldsByKey, pageTable } from '../../model/table/page-table';

const SAVED_FROM = /<!--\s*saved from url=\(\d+\)(.+?)\s*-->/;
const OPENING_BYTES = 20_000;
// A field's selector that holds for this many records, from all over the list, is as sure as it can be.
const MAX_RECORDS_CHECKED = 500;

/** Detects on a page that a browser saved. `fileUrl` stands in for its address if it does not name one. */
export async function detectSaved(bytes: Uint8Array<ArrayBuffer>, fileUrl: string, as?: ReadAs): Promise<Detection> {
  const encoding = encodingOf(bytes, '') ?? guessEncoding(bytes);
  const named = SAVED_FROM.exec(new TextDecoder(encoding).decode(bytes.subarray(0, OPENING_BYTES)))?.[1];
  const url = named && isWebAddress(named) ? named : fileUrl;
  const doc = await parseBody({ url, bytes, encoding });
  const learned: Learned = { columns: [], habits: {} };
  const page = pageReadAs(DETECTING, as);
  const {
    records: list = [],
    subject,
    standsAlone,
  } = page.rows ? chooseRecords(doc, url, { page, learned, pageNumber: 1 }) : {};
  const elements = list.length ? list : undefined;
  const records = elements ? readRecords(elements, page, learned) : [readPageRecord(doc, page, learned, { subject })];
  return detectionOf(url, elements && rowsSelector(elements), {
    ...pageTable(DETECTING, learned, records.filter(hasValues) as StoredRecord[]),
    control: standsAlone || !page.next ? null : detectPager(doc, { url, records: list }),
    fields: fieldsByKey(learned.columns, (column) => elements && fieldFor(column, elements, MAX_RECORDS_CHECKED)),
  });
}
