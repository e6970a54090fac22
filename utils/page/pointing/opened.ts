// The row that is open in this frame. It outlasts the panel's ports, but not the document.
import { readPageRecord } from '../../document/extract/records';
import { isInside, namedElementsIn, namedValuesIn, readRegion, type Region } from '../../document/extract/region';
import type { Finding, PointerOrder, PointerResult } from '../../model/messages/pointing';
import { NO_PROFILE } from '../../model/reading/profile';
import { storedKeyOf } from '../../model/recipe/fields';
import type { FieldSpec } from '../../model/recipe/schema';
import { UNLIKELY_MS } from '../../model/timeline/durations';
import { HOOK_ORDER, type HookOrder } from '../hook/events';
import { outline } from '../watch/outline';
import { columnsOf, PAGE_SCOPE } from './describe';
import { OpenedRow } from './opened-row';
import { pressedIn } from './opener';
import { selectorInOpened } from './region-selector';
import { recordsOf } from './rows';

const MAX_SAMPLE_LENGTH = 300;

let current: OpenedRow | undefined;
/** The hook was put into the page only to report the requests of this press. */
let releasesHook = false;

/** A document in which no row was pressed is the one that the press led to. */
const opened = (): Region | 'page' | undefined => (current ? current.region() : 'page');

export function openRow({
  within: { rows },
  row,
  select,
  confirmed,
  ownsHook,
}: Extract<PointerOrder, { order: 'open' }>): void {
  releasesHook ||= Boolean(ownsHook);
  current = new OpenedRow(rows, row ?? recordsOf(rows).findIndex((record) => pressedIn(record, select)), select);
  current.open(Boolean(confirmed));
}

export async function closeRow(): Promise<Finding<'closed'>> {
  const row = current;
  current = undefined;
  const changed = row?.changed(true);
  if (releasesHook) document.dispatchEvent(new CustomEvent<HookOrder>(HOOK_ORDER, { detail: 'release' }));
  releasesHook = false;
  return { found: 'closed', state: row ? await row.close() : 'left', changed };
}

function detectedValues(region: Region | 'page'): [string, string][] {
  const page = { name: 'opened' };
  const { record, seen } =
    region === 'page' ? readPageRecord(document, page, NO_PROFILE) : readRegion(region, page, NO_PROFILE);
  return (seen.columns ?? []).flatMap((column): [string, string][] => {
    const value = record.values[storedKeyOf(column)];
    return typeof value === 'string' ? [[column.name, value.slice(0, MAX_SAMPLE_LENGTH)]] : [];
  });
}

/** Outlines what has opened, and reports its values whenever they change. */
export function watchOpened(report: (finding: PointerResult) => void, signal: AbortSignal): void {
  let reported: string | undefined;
  function look(): void {
    const region = opened();
    const values = region ? detectedValues(region) : null;
    const changed = current?.changed(false);
    if (JSON.stringify([values, changed]) === reported) return;
    reported = JSON.stringify([values, changed]);
    outline('control', typeof region === 'object' ? region.own : []);
    report({ found: 'opened', values, changed });
  }
  const timer = setInterval(look, UNLIKELY_MS);
  signal.addEventListener('abort', () => {
    clearInterval(timer);
    outline('control', []);
  });
  look();
}

/** The elements that hold what has opened. */
export function openedElements(): Element[] {
  const region = opened();
  return region === 'page' ? [document.body] : (region?.own ?? []);
}

export function valueInOpened(element: Element, rowText: string): PointerResult {
  const region = opened();
  if (!region) return { found: 'nothing', hint: 'Nothing has opened yet.' };
  const isOurs = (one: Element): boolean => region === 'page' || isInside(region, one);
  if (!isOurs(element)) return { found: 'nothing', hint: 'Click inside what the row opened.' };
  const selectorOf = (one: Element): string => selectorInOpened(one, region, rowText);
  const inRegion = region !== 'page' && {
    read: (value: FieldSpec): unknown => namedValuesIn(region, { name: 'opened', fields: { value } }).values.value,
    find: (value: string): Node[] => namedElementsIn(region, { name: 'opened', fields: { value } }),
    partsAround: (): string[] => [],
  };
  const columns = columnsOf(element, { ...PAGE_SCOPE, ...inRegion, selectorOf, holds: isOurs });
  return columns.length
    ? { found: 'column', columns, row: 0 }
    : { found: 'nothing', hint: 'There is no text, link or picture there. Try something else.' };
}
