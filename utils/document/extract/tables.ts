// Every data table of a page as records, and what a list's reader notes of tables.
import { hash } from '../../core/hash';
import type { DetectedColumn } from '../../model/reading/detected';
import type { Learned, RawRecord, Seen } from '../../model/reading/reading';
import { layoutId, TABLE_KEY, tableNumberIn, type ListTable, type TableOffer } from '../../model/reading/tables';
import { storedKeyOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { headerNameOf } from '../detect/fields/header-text';
import { cellsOf, headerLinesOf, isRow, TABLE } from '../detect/shared/table-rows';
import { gridOfTable } from '../detect/tables/cells';
import { dataTables } from '../detect/tables/find';
import { captionOf, tableNames } from '../detect/tables/names';
import type { RecordElements } from '../dom/tree';
import { withCachedStyles } from '../dom/visibility';

interface TablesRead {
  records: RawRecord[];
  seen: Seen;
}

const MAX_CAPTIONS_READ = 10;

const columnFor = (name: string): DetectedColumn => ({ key: `table ${name}`, name, kind: 'text' });

/** The rows of all tables, or of the one with this name. Columns with one header are one column. */
export function readTables(doc: Document, wanted: true | string, learned: Learned): TablesRead {
  const columns = new Map(learned.columns.map((column) => [column.key, column]));
  const records: RawRecord[] = [];
  const tableLayouts: string[] = [];
  let partlyDrawn: string | undefined;
  withCachedStyles(() => {
    const tables = dataTables(doc);
    for (const [i, name] of tableNames(tables).entries()) {
      if (wanted !== true && wanted !== name) continue;
      const table = tables[i]!;
      const { headers, rows } = gridOfTable(table, tables);
      if (!rows.length) continue;
      const own = headers.map(columnFor);
      for (const column of own) if (!columns.has(column.key)) columns.set(column.key, column);
      const keys = own.map(storedKeyOf);
      tableLayouts.push(layoutId(name, keys));
      const declared = Number(table.element.getAttribute('aria-rowcount'));
      if (declared < 0 || declared > table.body.length + Math.max(1, table.head.length)) partlyDrawn ??= name;
      for (const row of rows) {
        const cells = keys.flatMap((key, x): [string, string][] => (row[x] ? [[key, row[x]]] : []));
        const values = { [TABLE_KEY]: name, ...Object.fromEntries(cells) };
        records.push({ id: hash(JSON.stringify(values)), values });
      }
    }
  });
  return { records, seen: { columns: [...columns.values()], tableLayouts, partlyDrawn } };
}

export function tableOffers(doc: Document): TableOffer[] {
  const tables = dataTables(doc);
  return tableNames(tables).map((name, i) => ({ name, rows: tables[i]!.body.length }));
}

/** How many tables the first page of a detected list has, if there are several and the list is not all of them. */
export function tablesBeside(doc: Document, records: RecordElements[], page: PageSpec, learned: Learned): Seen {
  if (page.rows !== 'auto' || page.fields || learned.tableCount !== undefined) return {};
  const tables = doc.querySelectorAll(TABLE).length > 1 ? dataTables(doc) : [];
  const isLeftOut = tables.some(({ element }) => !records.some(([head]) => element.contains(head)));
  return { tableCount: tables.length > 1 && isLeftOut ? tables.length : 0 };
}

/** The table that these records are the rows of, and the number of the page's first numbered one. */
export function listTableOf(doc: Document, records: RecordElements[]): ListTable | undefined {
  const [first] = records[0] ?? [];
  const captions = [...doc.querySelectorAll(TABLE)].slice(0, MAX_CAPTIONS_READ).map(captionOf);
  const number = captions.map(tableNumberIn).find(Boolean);
  const table = first && isRow(first) ? first.closest(TABLE) : null;
  if (!first || !table) return number ? { caption: '', headers: [], number } : undefined;
  const headers = headerLinesOf(first).flatMap(cellsOf).map(headerNameOf).filter(Boolean);
  return { caption: captionOf(table), headers, ...(number && { number }) };
}
