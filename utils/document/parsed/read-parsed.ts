import type { ParsedJob, ParsedPage } from '../../model/reading/parsed-page';
import { Witness } from '../../model/reading/profile';
import type { RawRecord, Seen } from '../../model/reading/reading';
import { hasValues, type Values } from '../../model/reading/values';
import { tablesWanted } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { lookOf } from '../detect/page/account';
import { factsOfNoRows, saysListIsEmpty } from '../detect/page/empty-list';
import { errorInPlaceOf } from '../detect/page/error-page';
import { showsPagedJson } from '../detect/page/paged-json';
import { TABLE } from '../detect/shared/table-rows';
import { selectElements } from '../dom/select';
import type { RecordElements } from '../dom/tree';
import { applyAppearances } from '../extract/appearances';
import { chooseRecords, type Choice } from '../extract/choice';
import { findControl, takenControl, withoutElement } from '../extract/control';
import { identify, disambiguate } from '../extract/identity';
import { NO_FACTS, readFacts, readLeads, totalBefore } from '../extract/page-facts';
import { partsRead } from '../extract/parts-read';
import { locateRecords, readPageRecord, readRecords, resultsOf, wallInPlaceOf } from '../extract/records';
import { readTables, tablesBeside } from '../extract/tables';
import { marksOf } from './marks';
import { isSingleMatch, readSingleMatch } from '../extract/single-match';

function locate(doc: Document, url: string, job: ParsedJob): Choice & { seen: Seen } {
  const { page, learned } = job;
  if (page.rows !== 'auto') return page.rows ? locateRecords(doc, page, learned) : { records: [], seen: {} };
  const choice = chooseRecords(doc, url, job);
  return { ...choice, seen: { shape: choice.shape, otherList: choice.otherList, closeCall: choice.closeCall?.() } };
}

function identified(elements: RecordElements[], values: Values[], page: PageSpec): RawRecord[] {
  // Identifying reads the whole record a second time, and only paging needs it.
  const identities = page.next ? disambiguate(elements.map((record) => identify(record))) : [];
  return values.flatMap((read, i) => {
    if (!page.next && hasValues(read)) return { ...read, id: '' };
    const { id, links, content, gist, placeholder } = identities[i] ?? identify(elements[i]!);
    if (placeholder === 'loading' || (placeholder && !hasValues(read))) return [];
    return { ...read, id, ...(links && { links, content }), ...(page.follow && { gist }) };
  });
}

/** What a page that is read by itself, with no pager, has beside its records. */
const unpaged = (doc: Document, url: string): Omit<ParsedPage, 'records' | 'observations' | 'wall' | 'marks'> => ({
  ...NO_FACTS,
  ...lookOf(doc),
  url,
  language: doc.documentElement.lang,
  appended: false,
  usedNetwork: true,
  leads: [],
  control: null,
});

function asSingleMatch(doc: Document, url: string, { page, learned }: ParsedJob): ParsedPage {
  const { record, seen } = readSingleMatch(doc, url, page, learned);
  return {
    ...unpaged(doc, url),
    records: [record],
    total: 1,
    observations: [{ ...seen, site: learned.site, source: 'fetched' }],
    wall: null,
    marks: marksOf(doc, [doc.documentElement]),
  };
}

function asTables(
  doc: Document,
  url: string,
  { page, learned, loggedIn }: ParsedJob,
  wanted: true | string,
): ParsedPage {
  const parts = [...doc.querySelectorAll(TABLE)];
  const { records, seen } = readTables(doc, wanted, learned);
  const loggedOut = loggedIn && !selectElements(doc, loggedIn).length ? 'logged-out' : null;
  return {
    ...unpaged(doc, url),
    records,
    observations: [{ ...seen, site: learned.site, source: 'fetched' }],
    wall: errorInPlaceOf(doc, records, page) ?? (loggedIn ? loggedOut : wallInPlaceOf(doc, records, page)),
    marks: marksOf(doc, parts),
  };
}

/** Reads a page that was parsed and not rendered, with the functions that read a live one. */
export function readParsed(doc: Document, url: string, given: ParsedJob): ParsedPage {
  const witness = new Witness(given.learned, 'fetched', url);
  const job = { ...given, learned: witness.profile };
  const { learned, loggedIn, pageNumber } = job;
  const wanted = tablesWanted(job.page);
  if (wanted) return asTables(doc, url, job, wanted);
  const { records: located, shape, subject, standsAlone, seen } = locate(doc, url, job);
  if (job.page.rows && isSingleMatch(doc, url, located, job)) return asSingleMatch(doc, url, job);
  const { records: elements, suggestions } = resultsOf(located, job.page);
  witness.observe({ ...(suggestions?.areAll ? {} : seen), suggestions: suggestions?.heading });
  witness.observe(tablesBeside(doc, elements, job.page, learned));
  const page = standsAlone ? { ...job.page, next: undefined } : job.page;
  const parts = partsRead(doc, elements, page, learned);
  const assumptions = applyAppearances(parts, learned.appearances);
  const isListless = page.rows === 'auto' && !page.fields && !shape && !showsPagedJson(doc, url);
  const isFallback = isListless && !subject && pageNumber === 1;
  const noRows = elements.length ? undefined : factsOfNoRows(doc, job);
  const isEmpty = Boolean(noRows) || (isFallback && saysListIsEmpty(doc));
  if (isFallback && !isEmpty) witness.observe({ foundNoList: true });
  const whole = !page.rows || (isListless && !isEmpty) ? [readPageRecord(doc, page, learned, { subject })] : [];
  for (const one of whole) witness.observe(one.seen);
  const list = readRecords(elements, page, witness.profile);
  witness.observe(list.seen);
  const ofPage = whole.map(({ record }) => record).filter((record) => !page.rows || hasValues(record));
  const records = [...identified(elements, list.read, page), ...ofPage];
  const place = { url, records: elements, pageNumber, isNextReworded: learned.isNextReworded };
  const control = findControl(doc, page.next, place) ?? takenControl(doc, page.next && learned.takenLead, place);
  const loggedOut = loggedIn && !selectElements(doc, loggedIn).length ? 'logged-out' : null;
  const error = elements.length || noRows ? null : errorInPlaceOf(doc, records, page);
  return {
    url,
    records,
    language: doc.documentElement.lang,
    appended: false,
    usedNetwork: true,
    // Looking for a total that nobody asked for would slow every fetched page.
    ...(page.next || page.total || job.search?.days ? readFacts(doc, page, place) : NO_FACTS),
    ...totalBefore(suggestions, pageNumber),
    ...(noRows ?? (isEmpty && { total: 0 })),
    ...lookOf(doc),
    leads: control ? [] : readLeads(doc, page, place),
    observations: witness.observations,
    control: control && withoutElement(control),
    wall: error ?? (loggedIn ? loggedOut : wallInPlaceOf(doc, isListless ? [] : records, page)),
    marks: [...marksOf(doc, parts), ...assumptions],
  };
}
