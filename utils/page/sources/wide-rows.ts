import { share } from '../../core/measures';
import { cellsOf, isRow } from '../../document/detect/shared/table-rows';
import { rowIndexOf } from '../../document/detect/shared/aria-grid';
import type { RecordElements } from '../../document/dom/tree';
import { needsDetection } from '../../document/extract/detected';
import { identify } from '../../document/extract/identity';
import { readRecords } from '../../document/extract/records';
import type { RawRecord } from '../../model/reading/reading';
import { fieldsOf } from '../../model/recipe/fields';
import type { GridTally } from './grid-tally';
import { topOf } from './placement';
import type { PageJob } from './source';

// Less than a column, and more than a scroll bar or a row's padding.
const MAX_BARE_PX = 60;

/** Names a row while its cells change. The rows do not move up or down meanwhile. */
function keyOf(row: Element, first: Element): string {
  const index = rowIndexOf(row);
  return index === undefined ? `at ${Math.round(topOf(row) - topOf(first))}` : `row ${index}`;
}

/** Adds to the rows that were just read the cells that scrolling sideways brings. */
export class WideRows {
  private open = new Map<string, RawRecord>();
  /** Whether scrolling sideways draws other cells. Undefined until it has been tried. */
  private hasVirtualColumns?: boolean;
  private firstTexts = '';
  private lackedCells = false;
  /** Waiting did not fill the view, so this grid leaves part of its width bare for good. */
  private staysBare = false;

  constructor(
    private readonly job: PageJob,
    private readonly tally: GridTally,
    readonly locate: () => RecordElements[],
  ) {}

  get awaitColumns(): boolean {
    return this.open.size > 0;
  }

  /** Takes the rows that have been read at the grid's left edge. */
  expect(rows: { head: Element; raw: RawRecord }[]): void {
    this.open = new Map();
    if (this.hasVirtualColumns === false || !needsDetection(this.job.page) || !rows[0] || !isRow(rows[0].head)) return;
    const first = this.locate()[0]?.[0] ?? rows[0].head;
    this.firstTexts = this.textsOf(first);
    for (const { head, raw } of rows) this.open.set(keyOf(head, first), raw);
  }

  /** Whether some row has not drawn its cells up to both edges of the view. */
  lackCells(records: RecordElements[], view: { left: number; right: number }): boolean {
    const lacking = records.some(([head]) => {
      const boxes = cellsOf(head).map((cell) => cell.getBoundingClientRect());
      const widths = boxes.map(({ left, right }) => Math.min(right, view.right) - Math.max(left, view.left));
      const covered = widths.reduce((sum, width) => sum + Math.max(0, width), 0);
      const row = head.getBoundingClientRect();
      return covered < view.right - Math.max(view.left, row.left) - MAX_BARE_PX;
    });
    this.lackedCells = lacking;
    return (lacking || !records.length) && !this.staysBare;
  }

  /** Whether a column is blank in the last row and in most others, as one that is still loading is. */
  haveBlankColumn(): boolean {
    const lines = this.locate().map(([head]) => cellsOf(head));
    const isBlank = (cell: Element | undefined): boolean => !cell || Boolean(identify([cell]).placeholder);
    return (lines.at(-1) ?? []).some((cell, x) => isBlank(cell) && share(lines, (line) => isBlank(line[x])) > 0.5);
  }

  gather(): void {
    const { page, witness } = this.job;
    this.staysBare ||= this.lackedCells;
    const records = this.locate();
    const first = records[0]?.[0];
    if (!first || this.textsOf(first) === this.firstTexts) return;
    this.hasVirtualColumns = true;
    this.tally.noteColumns(first);
    // A selector may pick a cell by its position, which now holds another column.
    const selected = new Set(fieldsOf(page).flatMap(([name, { column }]) => (column ? [] : name)));
    const { read, seen } = readRecords(records, page, witness.profile);
    witness.observe(seen);
    read.forEach(({ values }, i) => {
      const raw = this.open.get(keyOf(records[i]?.[0] ?? first, first));
      for (const [name, value] of Object.entries(values)) if (raw && !selected.has(name)) raw.values[name] ??= value;
    });
  }

  finish(): void {
    this.hasVirtualColumns ??= false;
    this.open = new Map();
  }

  private textsOf(row: Element): string {
    return cellsOf(row)
      .map((cell) => `${cell.getAttribute('aria-colindex')} ${cell.textContent}`)
      .join();
  }
}
