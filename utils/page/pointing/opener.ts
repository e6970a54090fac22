import { selectorWithin } from '../../document/detect/shared/selectors';
import { textOf } from '../../document/dom/text';
import { lineage, type RecordElements } from '../../document/dom/tree';
import { nameOf } from '../../document/extract/control-names';
import { needsConfirmation, pressTargets } from '../../document/extract/press-targets';
import type { Finding } from '../../model/messages/pointing';
import { spotToPress } from '../press/spot';

const CONTROLS = 'a, button, summary, input, label, [onclick], [role=button], [role=link], [aria-expanded]';
const MAX_TEXT_LENGTH = 300;
const MAX_LABEL_LENGTH = 60;

/** The element that a run presses in a row for this selector. */
export function pressedIn(record: RecordElements, select: string | undefined): Element | undefined {
  const [target] = pressTargets(record, { select });
  return target && spotToPress(target, record);
}

/** A click on a row's plain words stands for the row. One on a control, or on a bare icon, stands for that. */
function targetIn(record: RecordElements, element: Element): Element | undefined {
  const around = [...lineage(element)];
  const top = around.findIndex((one) => record.includes(one));
  const control = around.slice(0, top).find((one) => one.matches(CONTROLS));
  if (control || top === 0) return control;
  const hasPointer = (one: Element): boolean => getComputedStyle(one).cursor === 'pointer';
  const isOwnControl = hasPointer(element) && !record.some(hasPointer);
  return isOwnControl || !textOf(element) ? (element.closest('svg')?.parentElement ?? element) : undefined;
}

/** What would be pressed in every row, for an element that was pointed at in one. Nothing is pressed yet. */
export function openerFor(element: Element, record: RecordElements, records: RecordElements[]): Finding<'opener'> {
  const target = targetIn(record, element);
  const select = target && selectorWithin(target, record, records);
  const control = pressedIn(record, select) ?? element;
  return {
    found: 'opener',
    select,
    row: records.indexOf(record),
    rowText: textOf(record).slice(0, MAX_TEXT_LENGTH),
    label: nameOf(control).slice(0, MAX_LABEL_LENGTH),
    needsConfirmation: needsConfirmation(control, record),
  };
}
