import { surveyFrames } from '../../engine/browser/frames';
import { Tab } from '../../engine/browser/tab';
import { isDriven } from '../../engine/browser/tab-events';
import { PageReader } from '../../engine/visit/page-reader';
import { matchPattern } from '../../engine/visit/patterns';
import type { TabLists } from '../../model/messages/frame-lists';
import type { PageAnswer } from '../../model/messages/page-calls';
import type { Preview } from '../../model/messages/preview';
import { fieldsOf } from '../../model/recipe/fields';
import type { FieldSpec, PageSpec } from '../../model/recipe/schema';
import { Halt } from '../../model/run/errors';
import { finishRecords } from '../../model/run/finish-records';
import { fieldsByKey, pageTable } from '../../model/table/page-table';

const DEADLINE_MS = 60_000;

const isRewritten = ({ clean, type }: FieldSpec): boolean => Boolean(clean) || type === 'number' || type === 'date';

async function writtenValues(batch: Parameters<typeof finishRecords>[0], page: PageSpec): Promise<Preview['written']> {
  const fields = fieldsOf(page).filter(([, field]) => isRewritten(field));
  const plain = Object.fromEntries(fields.map(([name, { pattern, all }]) => [name, { pattern, all }]));
  const records = fields.length ? await finishRecords(batch, { name: page.name, fields: plain }, matchPattern) : [];
  return Object.fromEntries(fields.map(([name]) => [name, records.map(({ values }) => values?.[name] ?? null)]));
}

export async function previewPage(tab: Tab, page: PageSpec, signal: AbortSignal): Promise<Preview> {
  let answer!: PageAnswer<'preview'>;
  const onPreview = (preview: PageAnswer<'preview'>): void => void (answer = preview);
  const reader = new PageReader(tab, { page, learned: () => ({ columns: [], habits: {} }), onPreview }, signal);
  const reading = await reader.read().catch((error: unknown) => {
    // A frame that Gleaner has no access to is reported by the survey, not as an error here.
    if (error instanceof Halt && error.reason === 'access' && answer) return answer.reading;
    throw error;
  });
  const { document, language, learned, total, pager, wall } = reading;
  const batch = { records: reading.records, url: document.url, language };
  const records = await finishRecords(batch, page, matchPattern);
  return {
    ...pageTable(page, learned, records),
    document,
    language,
    total,
    wall,
    lastPage: pager?.last ?? null,
    control: answer.control,
    canScroll: answer.canScroll,
    isList: page.rows === 'auto' ? Boolean(learned.shape) : Boolean(page.rows),
    fields: fieldsByKey(learned.columns, ({ key }) => answer.fields[key]),
    cutOff: answer.cutOff && { ...answer.cutOff, frameId: reader.frameId },
    detectedRows: answer.rows ? { rows: answer.rows, frameId: reader.frameId } : undefined,
    written: await writtenValues(batch, page),
    dropped: records.filter(({ values }) => !values).length,
    flagged: [...new Set(records.flatMap(({ warnings = [] }) => warnings))],
  };
}

const inspections = new Map<number, AbortController>();

/** A page answers one call at a time, so each inspection of a tab aborts the one before. */
async function inspectTab<T>(tabId: number, inspect: (tab: Tab, signal: AbortSignal) => Promise<T>): Promise<T> {
  if (isDriven(tabId)) throw new Error('A run is reading this tab.');
  inspections.get(tabId)?.abort();
  const current = new AbortController();
  inspections.set(tabId, current);
  const tab = new Tab(tabId, false);
  try {
    await tab.attach();
    // A call that reached the page after that of a later inspection would end it.
    current.signal.throwIfAborted();
    return await inspect(tab, AbortSignal.any([current.signal, AbortSignal.timeout(DEADLINE_MS)]));
  } finally {
    if (inspections.get(tabId) === current) inspections.delete(tabId);
  }
}

export const previewTab = (tabId: number, page: PageSpec): Promise<Preview> =>
  inspectTab(tabId, (tab, signal) => previewPage(tab, page, signal));

export const surveyTab = (tabId: number): Promise<TabLists> => inspectTab(tabId, surveyFrames);
