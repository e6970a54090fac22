import { fieldFor } from '../detect/columns';
import { rowsSelector } from '../detect/lists';
import { sampleOf } from '../detect/measures';
import { detectPager } from '../detect/pager';
import { mainList, readPageRecord, readRecords } from '../extract/records';
import { hasValues } from '../extract/values';
import { encodingOf, guessEncoding } from '../fetch/charset';
import { parseBody } from '../fetch/parse';
import type { Learned } from '../messages/reading';
import type { StoredRecord } from '../store/types';
import { isWebAddress } from '../urls';
import { DETECTING, detectionOf, type Detection } from './detection';
import { fieldsByKey, pageTable } from './table';

const SAVED_FROM = /<!--\s*saved from url=\(\d+\)(.+?)\s*-->/;
const OPENING_BYTES = 20_000;
// A field's selector that holds for this many records, from all over the list, is as sure as it can be.
const MOST_RECORDS_CHECKED = 500;

/** Detects on a page that a browser saved. `fileUrl` stands in for its address if it does not name one. */
export async function detectSaved(bytes: Uint8Array<ArrayBuffer>, fileUrl: string): Promise<Detection> {
  const encoding = encodingOf(bytes, '') ?? guessEncoding(bytes);
  const named = SAVED_FROM.exec(new TextDecoder(encoding).decode(bytes.subarray(0, OPENING_BYTES)))?.[1];
  const url = named && isWebAddress(named) ? named : fileUrl;
  const doc = await parseBody({ url, bytes, encoding });
  const learned: Learned = { columns: [], habits: {} };
  const elements = mainList(doc, url)?.records;
  const records = elements ? readRecords(elements, DETECTING, learned) : [readPageRecord(doc, DETECTING, learned)];
  const sample = elements && sampleOf(elements, MOST_RECORDS_CHECKED);
  return detectionOf(url, elements && rowsSelector(elements), {
    ...pageTable(DETECTING, learned, records.filter(hasValues) as StoredRecord[]),
    control: detectPager(doc, { url, records: elements ?? [] }),
    fields: fieldsByKey(learned.columns, (column) => sample && fieldFor(column, sample)),
  });
}
