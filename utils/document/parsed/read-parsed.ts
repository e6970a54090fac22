import type { ParsedJob, ParsedPage } from '../../model/reading/parsed-page';
import type { RawRecord } from '../../model/reading/reading';
import { hasValues } from '../../model/reading/values';
import { lookOf } from '../detect/page/account';
import { errorInPlaceOf } from '../detect/page/error-page';
import { showsPagedJson } from '../detect/page/paged-json';
import { selectElements } from '../dom/select';
import type { RecordElements } from '../dom/tree';
import { applyAppearances } from '../extract/appearances';
import { chooseRecords, type Choice } from '../extract/choice';
import { findControl, takenControl } from '../extract/control';
import { identify, disambiguate } from '../extract/identity';
import { NO_FACTS, readFacts, readLeads } from '../extract/page-facts';
import { partsRead } from '../extract/parts-read';
import { locateRecords, readPageRecord, readRecords, wallInPlaceOf } from '../extract/records';
import { marksOf } from './marks';

function locate(doc: Document, url: string, job: ParsedJob): Choice {
  const { page, learned } = job;
  if (page.rows !== 'auto') return { records: page.rows ? locateRecords(doc, page, learned) : [] };
  const choice = chooseRecords(doc, url, job);
  learned.shape ??= choice.shape;
  learned.otherList ??= choice.otherList;
  return choice;
}

function readList(elements: RecordElements[], { page, learned }: ParsedJob): RawRecord[] {
  // Identifying reads the whole record a second time, and only paging needs it.
  const identities = page.next ? disambiguate(elements.map((record) => identify(record))) : [];
  return readRecords(elements, page, learned).flatMap((read, i) => {
    if (!page.next && hasValues(read)) return { ...read, id: '' };
    const { id, links, placeholder } = identities[i] ?? identify(elements[i]!);
    if (placeholder === 'loading' || (placeholder && !hasValues(read))) return [];
    return links ? { ...read, id, links } : { ...read, id };
  });
}

/** Reads a page that was parsed and not rendered, with the functions that read a live one. */
export function readParsed(doc: Document, url: string, job: ParsedJob): ParsedPage {
  const { learned, loggedIn, pageNumber } = job;
  const { records: elements, shape, subject, standsAlone } = locate(doc, url, job);
  const page = standsAlone ? { ...job.page, next: undefined } : job.page;
  const parts = partsRead(doc, elements, page, learned);
  const assumptions = applyAppearances(parts, learned.appearances);
  const isListless = page.rows === 'auto' && !page.fields && !shape && !showsPagedJson(doc, url);
  const whole = !page.rows || isListless ? [readPageRecord(doc, page, learned, { subject })] : [];
  const records = page.rows ? [...readList(elements, job), ...whole.filter(hasValues)] : whole;
  const place = { url, records: elements, pageNumber };
  const control = findControl(doc, page.next, place) ?? takenControl(doc, page.next && learned.takenLead, place);
  const loggedOut = loggedIn && !selectElements(doc, loggedIn).length ? 'logged-out' : null;
  const error = elements.length ? null : errorInPlaceOf(doc, records, page);
  return {
    url,
    records,
    language: doc.documentElement.lang,
    appended: false,
    usedNetwork: true,
    // Looking for a total that nobody asked for would slow every fetched page.
    ...(page.next || page.total ? readFacts(doc, page, place) : NO_FACTS),
    ...lookOf(doc),
    leads: control ? [] : readLeads(doc, page, place),
    learned,
    control: control && { kind: control.kind, url: control.url, label: control.label },
    wall: error ?? (loggedIn ? loggedOut : wallInPlaceOf(doc, isListless ? [] : records, page)),
    marks: [...marksOf(doc, parts), ...assumptions],
  };
}
