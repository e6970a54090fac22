import { lineage, parentOf, skipping, type RecordElements } from '../../document/dom/tree';
import type { Shown } from '../watch/seen-records';

/**
 * The leading rows of a long list, which have been given out and are left out of further looks. Without that, a feed
 * that keeps its rows would cost the square of its length.
 */
export class PassedRows<Entry> {
  rows: [Shown, Entry][] = [];
  /** Their elements, and the wrappers that hold nothing else. */
  private elements = new Set<Element>();
  private isTouched = false;

  add(rows: [Shown, Entry][]): void {
    this.rows = this.rows.concat(rows);
    const isPassed = (element: Element | null): boolean => element !== null && this.elements.has(element);
    const holdsOnlyPassed = (parent: Element): boolean =>
      isPassed(parent.lastElementChild) && [...parent.children].every(isPassed);
    for (const element of rows.flatMap(([{ record }]) => record)) {
      this.elements.add(element);
      for (let at = parentOf(element); at && holdsOnlyPassed(at); at = parentOf(at)) this.elements.add(at);
    }
  }

  noteMutation(target: Element): void {
    this.isTouched ||= this.rows.length > 0 && [...lineage(target)].some((at) => this.elements.has(at));
  }

  /** The records after these, which begin with `first`. Undefined if the list has done anything but grow. */
  locateRest(locate: () => RecordElements[], first: Element | undefined): RecordElements[] | undefined {
    if (this.isTouched || !this.rows[0]?.[0].record[0].isConnected) return undefined;
    const passed = this.elements;
    const rest = skipping(passed, locate).filter(([head]) => !passed.has(head));
    return rest[0]?.[0] === first ? rest : undefined;
  }

  takeAll(): [Shown, Entry][] {
    this.elements = new Set();
    this.isTouched = false;
    return this.rows.splice(0);
  }
}
