import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted, formatCount } from '../../utils/core/words';
import { filesDownload } from '../../utils/data/export/download';
import { cellText, withColumns, type Table, type TableHead } from '../../utils/model/table/table';
import type { Query } from '../../utils/ui/table-view/order';
import { openSource, type Source } from '../../utils/ui/table-view/source';
import type { Slice } from '../../utils/ui/table-view/view';
import { ExportButtons } from '../export/export-buttons';
import { Tick } from '../ui/choice';
import { Dialog } from '../ui/dialog';
import { Empty, Loading, Notice } from '../ui/notice';
import { isOnSiteOf, pictureAddress } from './cell';
import { Grid } from './grid';
import { useSlice } from './use-slice';

// Slices overlap, so that scrolling stays ahead of them.
const STRIDE = 40;

/** Ascending, then descending, then the site's order again. */
const nextSort = ({ sort }: Query, column: number): Query['sort'] =>
  sort?.column !== column
    ? { column, isDescending: false }
    : sort.isDescending
      ? undefined
      : { column, isDescending: true };

function hasForeignPictures({ columns, rows }: Slice): boolean {
  const pageAt = columns.findIndex(({ name }) => name === '_url');
  return rows.some(({ row }) =>
    columns.map((column, i) => pictureAddress(column, row[i])).some((url) => url && !isOnSiteOf(url, row[pageAt])),
  );
}

function closeIfLeft({ currentTarget, relatedTarget }: FocusEvent): void {
  const menu = currentTarget as HTMLDetailsElement;
  if (!menu.contains(relatedTarget as Node | null)) menu.open = false;
}

const WholeRow = ({ columns, row }: Pick<Slice, 'columns'> & Slice['rows'][number]): JSX.Element => (
  <dl class="whole-row" tabIndex={0}>
    {columns.map(({ name }, i) => (
      <div key={name}>
        <dt class="muted break">{name}</dt>
        <dd class="break" dir="auto">
          {cellText(row[i])}
        </dd>
      </div>
    ))}
  </dl>
);

/** Any number of rows, with search, sorting, a choice of columns, and their export. */
export function DataTable({
  source,
  head,
  hasFiles,
}: {
  source: Source;
  head: TableHead;
  hasFiles?: boolean;
}): JSX.Element {
  const [query, setQuery] = useState<Query>({ search: '' });
  const [from, setFrom] = useState(0);
  const [hidden, setHidden] = useState(['_url']);
  const [loadsAnyPicture, setLoadsAnyPicture] = useState(false);
  const [opened, setOpened] = useState<Slice['rows'][number]>();
  const { value: slice, error, isLoading } = useSlice({ source, query, from, length: STRIDE * 4 });
  if (error) return <Notice tone="error">{error}</Notice>;
  if (!slice) return <Loading label="Reading the rows…" />;
  const { columns, count, isAllRead, summary } = slice;
  if (!count && !query.search && !isLoading) return <Empty icon="table" title={summary ?? 'No rows'} />;

  async function exported(): Promise<Table> {
    const { table } = await openSource(source);
    const names = table.columns.map(({ name }) => name);
    return withColumns(
      table,
      names.filter((name) => name === '_url' || !hidden.includes(name)),
    );
  }

  const isWorking = isLoading && Boolean(query.search || query.sort);
  const status = isAllRead ? counted(count, query.search ? 'matching row' : 'row') : `${formatCount(count)} rows read…`;
  return (
    <>
      {summary && <Notice>{summary}</Notice>}
      <div class="row wrap tools">
        <input
          type="search"
          aria-label="Search the rows"
          placeholder="Search"
          value={query.search}
          onInput={({ currentTarget }) => setQuery({ ...query, search: currentTarget.value })}
        />
        <details class="menu" onFocusOut={closeIfLeft}>
          <summary class="button">Columns</summary>
          <div class="card stack" tabIndex={-1}>
            {columns.map(({ name }) => (
              <Tick
                key={name}
                label={name}
                isOn={!hidden.includes(name)}
                onChange={(isOn) => setHidden(isOn ? hidden.filter((one) => one !== name) : [...hidden, name])}
              />
            ))}
          </div>
        </details>
        {hasForeignPictures(slice) && (
          <Tick label="Load pictures from other sites" isOn={loadsAnyPicture} onChange={setLoadsAnyPicture} />
        )}
        <p class="muted grow" role="status">
          {isWorking ? 'Working…' : status}
        </p>
        <ExportButtons
          head={{ ...head, columns }}
          table={exported}
          files={hasFiles ? () => filesDownload(source.runId, head.name) : undefined}
          isMain
        />
      </div>
      <Grid
        slice={slice}
        query={query}
        loadsAnyPicture={loadsAnyPicture}
        shown={columns.flatMap(({ name }, i) => (hidden.includes(name) ? [] : [i]))}
        onScroll={(first) => setFrom(Math.max(0, Math.floor(first / STRIDE) - 1) * STRIDE)}
        onSort={(column) => setQuery({ ...query, sort: nextSort(query, column) })}
        onOpen={setOpened}
      />
      {opened && (
        <Dialog title={`Row ${formatCount(opened.index + 1)}`} onClose={() => setOpened(undefined)}>
          <WholeRow columns={columns} {...opened} />
        </Dialog>
      )}
    </>
  );
}
