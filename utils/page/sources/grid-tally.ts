import { ariaNumber, rowIndexOf, withAllParts } from '../../document/detect/shared/aria-grid';
import { cellsOf, isHeaderRow, isRow, rowsOf, tableOf } from '../../document/detect/shared/table-rows';
import { drawnElements, lineage, type RecordElements } from '../../document/dom/tree';
import { identify } from '../../document/extract/identity';
import type { GridCounts } from '../../model/reading/grid-counts';

// Less than a column, and more than a scroll bar.
const MAX_BARE_PX = 40;

type RowKind = 'record' | 'header' | 'blank' | 'other';

const countingGrid = (row: Element): Element | undefined =>
  isRow(row) ? [...lineage(row)].find((at) => at.matches('[aria-rowcount], [aria-colcount]')) : undefined;

/** The widest content that overflows a pane of the grid. */
function roomIn(grid: Element): number {
  const panes = [...drawnElements(grid, (at) => !isRow(at))].filter((at) => at.scrollWidth > at.clientWidth + 1);
  return Math.max(0, ...panes.map((pane) => pane.scrollWidth));
}

/** Holds what a grid's `aria-rowcount` and `aria-colcount` say against the rows and columns that were on screen. */
export class GridTally {
  private grid?: Element;
  private page = 0;
  private readonly rows = new Map<string, RowKind>();
  private readonly columnWidths = new Map<string, number>();
  private lowestIndex = Infinity;
  private mostDrawn = 0;
  private firstCount?: number;
  /** Blank rows have turned into records, so those that stay blank are rows that did not load. */
  private fillsBlanks = false;

  /** Some grids number the rows of each page from 1. */
  turnPage(): void {
    this.page++;
  }

  noteRows(records: RecordElements[]): void {
    const first = records[0]?.[0];
    const grid = first && countingGrid(first);
    if (!grid) return;
    this.grid = grid;
    this.firstCount ??= ariaNumber(grid, 'rowcount');
    this.mostDrawn = Math.max(this.mostDrawn, records.length);
    const heads = new Set(records.map(([head]) => head));
    const parts = new Set(withAllParts(records.map(([head]) => [head])).flat());
    const counts = { header: 0, blank: 0, other: 0, record: 0 };
    for (const row of rowsOf(grid).filter((at) => heads.has(at) || !parts.has(at))) {
      const kind = heads.has(row) ? 'record' : this.kindOf(row);
      const index = rowIndexOf(row);
      if (kind === 'record') this.lowestIndex = Math.min(this.lowestIndex, index ?? Infinity);
      if (index === undefined && (kind === 'record' || kind === 'blank')) continue;
      const place = index ?? (kind === 'header' ? `header ${counts.header++}` : identify([row]).id);
      const key = kind === 'header' ? `header ${place}` : `${this.page} ${place}`;
      const before = this.rows.get(key);
      this.fillsBlanks ||= before === 'blank' && kind === 'record';
      if (before !== 'record') this.rows.set(key, kind);
    }
    this.noteColumns(first);
  }

  noteColumns(row: Element): void {
    const cells = withAllParts([[row]])
      .flat()
      .flatMap(cellsOf);
    const start = row.getBoundingClientRect().left;
    cells.forEach((cell, x) => {
      const { left, width } = cell.getBoundingClientRect();
      const index = ariaNumber(cell, 'colindex');
      const span = ariaNumber(cell, 'colspan') ?? (cell as Partial<HTMLTableCellElement>).colSpan ?? 1;
      for (let n = 0; n < span; n++) {
        const key = index === undefined ? `at ${width ? Math.round(left - start) : `hidden ${x}`} ${n}` : index + n;
        this.columnWidths.set(String(key), width / span);
      }
    });
  }

  /** `readsAllColumns`: the recipe wants whatever columns there are. */
  counts(readsAllColumns: boolean): GridCounts | undefined {
    const { grid } = this;
    return grid?.isConnected ? { ...this.rowCounts(grid), ...(readsAllColumns && this.columnCounts(grid)) } : undefined;
  }

  private kindOf(row: Element): RowKind {
    if (isHeaderRow(row) || row.querySelector('[role=columnheader]')) return 'header';
    return identify([row]).placeholder ? 'blank' : 'other';
  }

  private rowCounts(grid: Element): GridCounts {
    const count = ariaNumber(grid, 'rowcount');
    if (!count) return {};
    const kinds = [...this.rows.values()];
    const countOf = (wanted: RowKind): number => kinds.filter((kind) => kind === wanted).length;
    const others = countOf('other') + (this.fillsBlanks ? 0 : countOf('blank'));
    // The count should include header rows, but some grids leave them out, or draw them outside the grid.
    const leastRows = count - others - Math.max(1, countOf('header'));
    const rows = count - others - (this.lowestIndex <= 1 ? 0 : countOf('header'));
    // A count that grew, or that all rows on screen meet, may be only that of the rows loaded so far.
    const isOfWholeList = count === this.firstCount && rows > this.mostDrawn;
    return { leastRows, rows, isOfWholeList };
  }

  private columnCounts(grid: Element): GridCounts {
    const count = ariaNumber(grid, 'colcount');
    const seen = this.columnWidths.size;
    if (!count || seen >= count) return {};
    // Grids also count the columns that their user has switched off. Those take no room.
    const covered = [...this.columnWidths.values()].reduce((sum, width) => sum + width, 0);
    return { columns: { count, seen, takeRoom: covered < roomIn(tableOf(grid) ?? grid) - MAX_BARE_PX } };
  }
}
