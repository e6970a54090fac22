import { pictureSource } from '../../document/dom/address';
import { drawnNodes, isElement, isText, type RecordElements } from '../../document/dom/tree';

// With fewer rows, it may be chance that all differ.
const MIN_ROWS = 5;
const MAX_ROWS = 30;

/** A record's texts and pictures, by their places in it. */
function valuesOf(record: RecordElements): Map<string, string> {
  const values = new Map<string, string>();
  const visit = (node: Node, place: string): void => {
    const value = isText(node) ? node.data.trim() : isElement(node) && pictureSource(node);
    if (value) values.set(place, value);
    if (isElement(node)) drawnNodes(node).forEach((child, i) => visit(child, `${place} ${i}`));
  };
  record.forEach((element, i) => visit(element, String(i)));
  return values;
}

/**
 * Notices rows that are drawn with a stand-in for a value, or without it, until a timer fills it in. A list may begin
 * to do so far down, when its timers have long been taken to change nothing.
 */
export class StandIns {
  /** The places at which each of the first rows had a value of its own. */
  private places?: string[];

  learn(records: RecordElements[]): void {
    if (this.places || records.length < MIN_ROWS) return;
    const rows = records.slice(0, MAX_ROWS).map(valuesOf);
    const differs = (place: string): boolean =>
      new Set(rows.flatMap((row) => row.get(place) ?? [])).size === rows.length;
    this.places = [...(rows[0]?.keys() ?? [])].filter(differs);
  }

  /** Whether the last row lacks such a value, or has the same as the row before it. */
  areAtEndOf(records: RecordElements[]): boolean {
    if (!this.places?.length) return false;
    const [last, before] = records.slice(-2).map(valuesOf).reverse();
    if (!last) return false;
    return this.places.some((place) => !last.has(place) || last.get(place) === before?.get(place));
  }
}
