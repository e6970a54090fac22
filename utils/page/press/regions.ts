// Sorts what a press on a row changed into regions: dialogs, the row's own expansion, and panes.
import { groupBy } from '../../core/measures';
import { lineage, type RecordElements } from '../../document/dom/tree';
import type { Region } from '../../document/extract/region';
import { isShown, type Changes } from './changes';

export const DIALOG = 'dialog, [role=dialog], [role=alertdialog], [aria-modal=true], [popover]';
const MAX_EXPANSION_SIBLINGS = 2;

/** The list as it stands after the press. */
export interface RowPlace {
  /** Undefined on a page that is one record. */
  row?: RecordElements;
  /** The first elements of the list's other records. */
  others: Set<Element>;
}

/** The row, after the siblings below it that are no other row. An expansion is drawn in one of these. */
export function areaOf(row: RecordElements, others: Set<Element>): RecordElements {
  const below: Element[] = [];
  let next = row.at(-1)?.nextElementSibling;
  for (; next && !others.has(next) && below.length < MAX_EXPANSION_SIBLINGS; next = next.nextElementSibling)
    below.push(next);
  return [...below, ...row] as Element[] as RecordElements;
}

const isAlike = (a: Element, b: Element): boolean => a.localName === b.localName && a.className === b.className;

/** A pane may change in place, keep a hidden part for each row, or collect the parts of all the rows pressed. */
function ownPartsOf(pane: Element, fresh: Element[], changes: Changes, last: Region | undefined): Element[] {
  const parts = [...new Set(fresh.map((element) => changes.appearedAround(element)))];
  if (!parts.every((part) => part !== undefined)) return [pane];
  const staying = last?.fresh.filter((element) => pane.contains(element) && isShown(element)) ?? [];
  const holders = staying.flatMap((element) => [...lineage(element)]);
  const isCollected = parts.every((part) =>
    holders.some((other) => other !== part && !other.contains(part) && isAlike(other, part)),
  );
  return staying.length && !isCollected ? [pane] : parts;
}

/** Tells the part of the page that an element belongs to, by where it stands relative to the list. */
class Layout {
  readonly area: RecordElements | undefined;
  private readonly aroundList: Set<Element>;

  constructor(
    private readonly changes: Changes,
    private readonly place: RowPlace,
  ) {
    const { row, others } = place;
    this.area = row && areaOf(row, others);
    const ancestors = row ? [row[0], ...others].flatMap((head) => [...lineage(head)].slice(1)) : lineage(document.body);
    this.aroundList = new Set(ancestors);
  }

  /** A layer that lies over the page is a dialog, whatever its markup says. */
  dialogAround(element: Element): Element | undefined {
    const around = this.apartFromList(element);
    const isLayer = (at: Element): boolean => !this.changes.wasShown(at) && getComputedStyle(at).position === 'fixed';
    return around.find((at) => at.matches(DIALOG)) ?? around.findLast(isLayer);
  }

  /** The dialog, the row's area or the pane that holds an element. Undefined if that belongs to another row. */
  rootOf(element: Element): Element | undefined {
    const { row, others } = this.place;
    const isInArea = (at: Element): boolean => this.area?.includes(at) ?? false;
    const dialog = this.dialogAround(element);
    if (dialog && !others.has(dialog) && !isInArea(dialog)) return dialog;
    const around = [...lineage(element)];
    if (around.some(isInArea)) return this.area?.[0];
    const pane = this.apartFromList(element).at(-1);
    const isInOtherRow = around.some((at) => others.has(at));
    return row && pane && !isInOtherRow && !this.isBelowOtherRow(pane) ? pane : undefined;
  }

  /** The element and its ancestors, up to the first that holds the list. */
  private apartFromList(element: Element): Element[] {
    return [...lineage(element)].filter((at) => !this.aroundList.has(at));
  }

  /** What stands between two rows is the expansion of the upper one. */
  private isBelowOtherRow({ previousElementSibling: above, nextElementSibling: below }: Element): boolean {
    const { row, others } = this.place;
    if (!above || !below) return false;
    return others.has(above) && (others.has(below) || below === row?.[0]);
  }
}

/** Each dialog, expansion and pane that has fresh content. `last` is what the press before this one brought. */
export function changedRegions(changes: Changes, place: RowPlace, last?: Region): Region[] {
  const layout = new Layout(changes, place);
  const { area } = layout;
  return [...groupBy(changes.fresh(), (element) => layout.rootOf(element))].flatMap(([root, fresh]): Region[] => {
    const [first] = fresh;
    if (!root || !first) return [];
    if (root === area?.[0]) return [{ kind: 'row', scope: area, own: area, fresh }];
    if (layout.dialogAround(first) === root) return [{ kind: 'dialog', scope: [root], own: [root], fresh }];
    return [{ kind: 'pane', scope: [root], own: ownPartsOf(root, fresh, changes, last), fresh }];
  });
}
