import { selectorWithin } from '../../document/detect/shared/selectors';
import { drawnElements, type RecordElements } from '../../document/dom/tree';
import { nameOf } from '../../document/extract/control-names';
import { isButton, namesFile } from '../../document/extract/file-buttons';
import { needsConfirmation, pressTargets } from '../../document/extract/press-targets';
import type { PageResult } from '../../model/messages/page-calls';

const MAX_ROWS_SEARCHED = 20;
const MAX_LABEL_LENGTH = 40;

/** The rows' buttons that say they bring a file. The selector holds within a row. */
export function findFileButtons(records: RecordElements[]): PageResult<'preview'>['fileButtons'] {
  const bringsFile = (one: Element, record: RecordElements): boolean =>
    !record.includes(one) && isButton(one) && namesFile(one) && !needsConfirmation(one, record);
  for (const record of records.slice(0, MAX_ROWS_SEARCHED)) {
    const button = record.flatMap((part) => [...drawnElements(part)]).find((one) => bringsFile(one, record));
    if (!button) continue;
    const select = selectorWithin(button, record, records);
    const count = records.filter((row) => pressTargets(row, { select }).some((one) => bringsFile(one, row))).length;
    return count ? { select, count, label: nameOf(button).slice(0, MAX_LABEL_LENGTH) || 'Download' } : undefined;
  }
  return undefined;
}
