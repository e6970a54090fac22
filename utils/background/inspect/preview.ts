import type { Tab } from '../../engine/browser/tab';
import { PageReader } from '../../engine/visit/page-reader';
import { matchPattern } from '../../engine/visit/patterns';
import type { PageResult } from '../../model/messages/page-calls';
import type { Preview } from '../../model/messages/preview';
import { lacksObject, previewedData } from '../../model/messages/previewed-data';
import { foldProfile, NO_PROFILE } from '../../model/reading/profile';
import { dataFields, fieldsOf, hasElementRows } from '../../model/recipe/fields';
import type { FieldSpec, PageSpec } from '../../model/recipe/schema';
import { Halt } from '../../model/run/errors';
import { finishRecords } from '../../model/run/finish-records';
import type { StoredRecord } from '../../model/run/types';
import { fieldsByKey, pageTable } from '../../model/table/page-table';

const isRewritten = ({ clean, type }: FieldSpec): boolean => Boolean(clean) || type === 'number' || type === 'date';

async function writtenValues(batch: Parameters<typeof finishRecords>[0], page: PageSpec): Promise<Preview['written']> {
  const fields = fieldsOf(page).filter(([, field]) => isRewritten(field));
  const plain = Object.fromEntries(fields.map(([name, { pattern, all }]) => [name, { pattern, all }]));
  const records = fields.length ? await finishRecords(batch, { name: page.name, fields: plain }, matchPattern) : [];
  return Object.fromEntries(fields.map(([name]) => [name, records.map(({ values }) => values?.[name] ?? null)]));
}

export async function previewPage(tab: Tab, page: PageSpec, signal: AbortSignal): Promise<Preview> {
  let result!: PageResult<'preview'>;
  const onPreview = (preview: PageResult<'preview'>): void => void (result = preview);
  const reader = new PageReader(tab, { page, learned: () => NO_PROFILE, onPreview }, signal);
  const reading = await reader.read().catch((error: unknown) => {
    // A frame that Gleaner has no access to is reported by the survey, not as an error here.
    if (error instanceof Halt && error.reason === 'access' && result) return result.reading;
    throw error;
  });
  const { document, language, total, pager, wall } = reading;
  const learned = foldProfile(NO_PROFILE, reading.observations);
  const batch = { records: reading.records, url: document.url, language };
  const records = await finishRecords(batch, page, matchPattern);
  const isList = page.rows === 'auto' ? Boolean(learned.shape) : Boolean(page.rows);
  const drawn = isList && hasElementRows(page) ? reading.records : [];
  const fromData = new Set(dataFields(page).map(([name]) => name));
  // A value that is missing with its row's object has not failed to convert.
  const unconverted = ({ warnings = [] }: StoredRecord): string[] =>
    lacksObject({ warnings }) ? warnings.filter((name) => !fromData.has(name)) : warnings;
  return {
    ...pageTable(page, learned, records),
    document,
    language,
    total,
    wall,
    lastPage: pager?.last ?? null,
    control: result.control,
    canScroll: result.canScroll,
    isList,
    tables: result.tables,
    closeCall: records.length ? learned.closeCall : undefined,
    fields: fieldsByKey(learned.columns, ({ key }) => result.fields[key]),
    closed: result.closed && { ...result.closed, frameId: reader.frameId },
    fileButtons: result.fileButtons,
    cutOff: result.cutOff && { ...result.cutOff, frameId: reader.frameId },
    detectedRows: result.rows ? { rows: result.rows, frameId: reader.frameId } : undefined,
    written: await writtenValues(batch, page),
    data: previewedData(drawn, learned.dataPaths ?? [], result.missed),
    dropped: records.filter(({ values }) => !values).length,
    flagged: [...new Set(records.flatMap(unconverted))],
  };
}
