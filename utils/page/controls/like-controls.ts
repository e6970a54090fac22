import { classesOf } from '../../document/detect/shared/class-names';
import { textOf } from '../../document/dom/text';
import { drawnElements, isHidden, lineage, type RecordElements } from '../../document/dom/tree';
import { nameOf } from '../../document/extract/control-names';
import { labelOf, needsConfirmation } from '../../document/extract/press-targets';
import type { LikeControls } from '../../model/messages/pointing';
import { sharedSelector } from './shared-selector';

// A tab may be wrapped, as a link is in a list item.
const MAX_WRAPPERS = 2;
const MAX_LABEL_LENGTH = 60;
const CHOICE_MARKS =
  '[role=tab], [role=radio], [type=radio], [aria-selected], [aria-pressed], [aria-current], .active, .selected';

const wordingOf = (control: Element): string => labelOf(control).replace(/\d+/g, '');

const withTagOf = (control: Element, roots: Element[]): Element[] =>
  roots.flatMap((root) =>
    [...drawnElements(root)].filter((one) => one.localName === control.localName && !isHidden(one)),
  );

/** In each row, the control with the same words, or else the only one with the same class names. */
function inRows(control: Element, records: RecordElements[]): Element[] {
  const around = new Set(lineage(control));
  const row = records.find((record) => record.some((part) => around.has(part)));
  // A row that holds nothing but the control is a tab.
  if (!row || textOf(row) === textOf(control)) return [];
  const classes = classesOf(control).join();
  const byClass = (record: RecordElements): Element[] =>
    withTagOf(control, record).filter((one) => classesOf(one).join() === classes);
  const byWords = withTagOf(control, records.flat()).filter((one) => wordingOf(one) === wordingOf(control));
  if (byWords.length > 1) return byWords;
  return byClass(row).length === 1 ? records.flatMap(byClass) : [];
}

/** The tabs or swatches that stand side by side with the control. */
function besideEachOther(control: Element): Element[] {
  const depthOf = (element: Element): number => [...lineage(element)].length;
  for (const holder of [...lineage(control)].slice(1, MAX_WRAPPERS + 2)) {
    const options = withTagOf(control, [holder]).filter((one) => depthOf(one) === depthOf(control));
    if (options.length < 2) continue;
    const labels = options.map(labelOf).filter(Boolean);
    const areDistinct = new Set(labels).size === labels.length;
    const hasOnlyOptions = textOf(holder).length <= textOf(options).length + MAX_LABEL_LENGTH;
    // Two plain buttons are more often "Accept" and "Decline" than a choice of views.
    const isChoice = options.length > 2 || holder.querySelector(CHOICE_MARKS) !== null;
    return areDistinct && hasOnlyOptions && isChoice ? options : [];
  }
  return [];
}

const withSameWords = (control: Element): Element[] =>
  wordingOf(control) ? withTagOf(control, [document.body]).filter((one) => wordingOf(one) === wordingOf(control)) : [];

function describe(kind: LikeControls['kind'], control: Element, controls: Element[]): LikeControls | undefined {
  const others = controls.filter((one) => one !== control);
  const select = others.length ? sharedSelector([control, ...others]) : undefined;
  if (!select) return undefined;
  const harmful = controls.find((one) => needsConfirmation(one));
  const label = (harmful ? nameOf(harmful) : labelOf(control)).slice(0, MAX_LABEL_LENGTH);
  return { kind, select, count: others.length + 1, label, needsConfirmation: Boolean(harmful) };
}

/** The controls that a clicked one is one of, if there are several. `records` are the rows of the page's list. */
export function likeControls(control: Element, records: RecordElements[]): LikeControls | undefined {
  if (records.length < 2) {
    return describe('each', control, besideEachOther(control)) ?? describe('all', control, withSameWords(control));
  }
  return describe('all', control, inRows(control, records)) ?? describe('each', control, besideEachOther(control));
}
