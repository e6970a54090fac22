import { share } from '../../core/measures';
import { isWebAddress } from '../../core/urls';
import type { Finding, Repair, RepairJob } from '../../model/drift/findings';
import { fieldMismatch, USUALLY } from '../../model/drift/mismatches';
import { NO_PROFILE } from '../../model/reading/profile';
import { sortOf } from '../../model/reading/value-kind';
import { fieldsOf, isFilled, readsElement } from '../../model/recipe/fields';
import type { FieldSpec, PageSpec } from '../../model/recipe/schema';
import { detectLists, rowsSelector } from '../detect/lists';
import { textOf } from '../dom/text';
import type { RecordElements } from '../dom/tree';
import { readField } from '../extract/field';
import { locateRecords } from '../extract/records';
import { findField } from './find-field';

/** The list that is most like the old one: by its values, by the selectors that still work in it, then by rank. */
function likeliestList(doc: Document, { page, print }: RepairJob): RecordElements[] | undefined {
  const samples = Object.values(print?.fields ?? {}).flatMap((field) => field.samples);
  const scored = detectLists(doc).map(({ records, confident }, rank) => {
    const text = textOf(records.flat());
    const known = share(samples, (sample) => sample.length > 3 && text.includes(sample));
    const [first] = records;
    const working = share(fieldsOf(page), ([, field]) => first && field.select && isFilled(readField(first, field)));
    return { records, score: known * 4 + working * 2 + Number(confident) - rank * 0.3 };
  });
  const [best] = scored.sort((a, b) => b.score - a.score);
  return best && best.score >= 1 ? best.records : undefined;
}

function repairFields(records: RecordElements[], job: RepairJob, page: PageSpec): Finding[] {
  const valuesOf = (name: string): unknown[] =>
    records.map((record) => readField(record, new Map(fieldsOf(page)).get(name)!));
  const hadNoRows = job.mismatches.some(({ part }) => part === 'rows');
  const broken = fieldsOf(page).flatMap(([name, field]): Finding[] => {
    const named = job.mismatches.find((mismatch) => mismatch.field === name);
    const isLost =
      hadNoRows &&
      readsElement(field) &&
      (job.print?.fields[name]?.rate ?? 1) >= USUALLY &&
      !valuesOf(name).some(isFilled);
    return named ? [{ ...named }] : isLost ? [fieldMismatch(page, name, { code: 'field-empty' })] : [];
  });
  const taken = fieldsOf(page).flatMap(([name, one]) =>
    !readsElement(one) || broken.some(({ field }) => field === name) ? [] : [valuesOf(name)],
  );
  for (const finding of broken) {
    const name = finding.field!;
    const field = new Map(fieldsOf(page)).get(name)!;
    // A field that was never filled has left nothing to compare with.
    const print = job.print?.fields[name];
    const select = !readsElement(field)
      ? undefined
      : findField(records, Boolean(page.rows), { name, field, print: print?.rate ? print : undefined, taken });
    if (!select || select === field.select) continue;
    const written = page.fields![name]!;
    page.fields![name] = typeof written === 'string' ? select : { ...written, select };
    finding.proposal = select;
    taken.push(valuesOf(name));
  }
  return broken;
}

/** Gives a detected column that detection no longer finds a field with a selector. */
function repairColumn(records: RecordElements[], { print }: RepairJob, page: PageSpec, finding: Finding): Finding {
  const column = Object.values(print?.columns ?? {}).find(({ name }) => name === finding.field);
  if (!column || page.rows === 'auto' || page.fields?.[column.name]) return finding;
  const { name, samples, rate } = column;
  const sorts = Object.fromEntries(samples.map((sample) => [sortOf(sample), 1]));
  const field: FieldSpec = samples.every(isWebAddress) ? { type: 'url' } : {};
  const taken = fieldsOf(page).flatMap(([, other]) =>
    other.data ? [] : [records.map((record) => readField(record, other))],
  );
  const lost = { name, field, print: { rate, samples, sorts, longestGap: 0 }, taken };
  const select = findField(records, Boolean(page.rows), lost);
  if (!select) return finding;
  if (!page.fields) Object.assign(page, { moreFields: 'auto', naming: 2 });
  page.fields = {
    ...page.fields,
    [name]: { ...field, select, among: undefined, group: undefined, usualGroup: undefined },
  };
  return { ...finding, proposal: select };
}

/** Proposes selectors for what no longer fits. It changes nothing that works. */
export function repair(doc: Document, job: RepairJob): Repair {
  const page = structuredClone(job.page);
  const findings: Finding[] = job.mismatches.filter(({ part }) => part === 'rows' || part === 'next');
  const lostRows = findings.find(({ part }) => part === 'rows');
  const lostNext = findings.find(({ part }) => part === 'next');
  if (lostNext) lostNext.proposal = page.next = 'auto';
  let records = page.rows ? locateRecords(doc, page, NO_PROFILE).records : [[doc.documentElement] as RecordElements];
  if (lostRows || !records.length) records = likeliestList(doc, job) ?? [];
  if (lostRows && records.length) {
    const rows = (page.rows = rowsSelector(records));
    lostRows.proposal = typeof rows === 'string' ? rows : rows.select;
  }
  const fields = records.length
    ? repairFields(records, job, page)
    : job.mismatches.filter(({ part }) => part === 'field');
  const lostColumns = job.mismatches.filter(({ part }) => part === 'column');
  const columns = lostColumns.map((finding) => repairColumn(records, job, page, finding));
  return { page, findings: [...findings, ...fields, ...columns] };
}
