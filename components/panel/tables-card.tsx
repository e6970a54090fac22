import type { JSX } from 'preact';
import { counted } from '../../utils/core/words';
import { tablesWanted } from '../../utils/model/recipe/fields';
import { holdsTables, rowsAt, TableSplitter } from '../../utils/model/table/split-tables';
import { RowsTable } from '../ui/rows-table';
import type { PageTools } from './page-tools';

const ROWS_SHOWN = 3;

function Choices({ preview: { tables }, page, chooseList }: PageTools): JSX.Element {
  const choice = (wanted: true | string, label: string, rows: number): JSX.Element => (
    <button class="answer" aria-pressed={tablesWanted(page) === wanted} onClick={() => chooseList({ tables: wanted })}>
      <span class="row">
        <strong class="grow clip" title={label}>
          {label}
        </strong>
        <span class="muted">{counted(rows, 'row')}</span>
      </span>
    </button>
  );
  const allRows = tables.reduce((sum, { rows }) => sum + rows, 0);
  return (
    <div class="stack table-choices">
      {tables.length > 1 && choice(true, `All ${tables.length} tables`, allRows)}
      {tables.map(({ name, rows }) => choice(name, name, rows))}
    </div>
  );
}

/** Offers the page's tables, unless its only one is likely to be the list that is shown. */
export function TablesOffer({ tools }: { tools: PageTools }): JSX.Element | null {
  const { tables, isList, rows } = tools.preview;
  const isShown = tables.length === 1 && isList && (tablesWanted(tools.page) ?? tables[0]!.rows === rows.length);
  if (!tables.length || isShown) return null;
  return (
    <details class="card">
      <summary>{counted(tables.length, 'table')} on this page</summary>
      <Choices {...tools} />
    </details>
  );
}

/** In place of the list's card, where tables are read whole. */
export function TablesCard({ tools: { preview, chooseList } }: { tools: PageTools }): JSX.Element {
  const { columns, rows } = preview;
  const tables = holdsTables(columns) ? new TableSplitter(columns).add(rows).finish() : [];
  return (
    <section class="card stack" aria-label="Rows">
      <h2>
        {tables.length ? `${counted(rows.length, 'row')} in ${counted(tables.length, 'table')}` : 'No such table here'}
      </h2>
      {tables.map(({ name, places, rows: own }) => (
        <>
          <strong class="clip">{name}</strong>
          <RowsTable
            label={name}
            columns={places.map((i) => columns[i]!)}
            rows={rowsAt({ rows: own.slice(0, ROWS_SHOWN) }, places)}
          />
        </>
      ))}
      <div class="row wrap">
        <button class="quiet" onClick={() => chooseList('auto')}>
          Read a list instead
        </button>
      </div>
    </section>
  );
}
