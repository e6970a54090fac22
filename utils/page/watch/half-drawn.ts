import { cellsOf, isRow } from '../../document/detect/shared/table-rows';
import { identify } from '../../document/extract/identity';
import type { Shown } from './seen-records';

// How long a part is waited for, after the last row that got it.
const LATE_PART_MS = 1500;
// With fewer rows, it may be chance that all have a part.
const MIN_ROWS = 5;

/** What a record has: a link, and the cells that are not blank. */
function partsOf({ record: [head], link }: Shown): string[] {
  const cells = isRow(head) ? cellsOf(head) : [];
  const filled = cells.flatMap((cell, x) =>
    identify([cell]).placeholder ? [] : `cell ${cell.getAttribute('aria-colindex') ?? x}`,
  );
  return link ? ['link', ...filled] : filled;
}

/**
 * Waits for rows that a virtual list draws in two steps. Such a row lacks a part that all rows before it had.
 * A part that does not come is one that rows may lack, and is not waited for again.
 */
export class HalfDrawnRows {
  private expected?: string[];
  private waiting?: { lacking: number; until: number };

  /** Learns from the first rows of a list what a whole row has. */
  learn(rows: Shown[]): void {
    if (this.expected || rows.length < MIN_ROWS) return;
    this.expected = rows
      .slice(0, MIN_ROWS * 6)
      .map(partsOf)
      .reduce((common, parts) => common.filter((part) => parts.includes(part)));
  }

  areAmong(rows: Shown[], now = performance.now()): boolean {
    const { expected = [] } = this;
    const lacking = (expected.length ? rows : [])
      .map(partsOf)
      .flatMap((has) => expected.filter((part) => !has.includes(part)));
    if (!lacking.length) this.waiting = undefined;
    else if (lacking.length !== this.waiting?.lacking)
      this.waiting = { lacking: lacking.length, until: now + LATE_PART_MS };
    else if (now > this.waiting.until) {
      this.expected = expected.filter((part) => !lacking.includes(part));
      this.waiting = undefined;
    }
    return Boolean(this.waiting);
  }
}
