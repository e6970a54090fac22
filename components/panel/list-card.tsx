import type { JSX } from 'preact';
import { counted, formatCount } from '../../utils/core/words';
import { inFrame } from '../../utils/model/messages/frame-lists';
import type { RowsSpec } from '../../utils/model/recipe/schema';
import { withRows } from '../../utils/ui/builder/levels';
import { Icon, IconButton } from '../ui/icon';
import { Empty } from '../ui/notice';
import { RowsTable } from '../ui/rows-table';
import type { PageTools } from './page-tools';

function headline({ preview }: PageTools): string {
  if (!preview.isList) return 'This page as one row';
  const { rows, total } = preview;
  return `${counted(rows.length, 'row')} ${total && total > rows.length ? `here, of ${formatCount(total)}` : 'on this page'}`;
}

function Nothing({ page, preview }: PageTools): JSX.Element {
  if (preview.wall && preview.wall !== 'error' && preview.wall !== 'missing') {
    return (
      <Empty icon="lock" title={preview.wall === 'challenge' ? 'The site is checking for a person' : 'Log in first'}>
        <p>Do that on the page, and go to the list that you want. Gleaner reads with your own login.</p>
      </Empty>
    );
  }
  return (
    <Empty icon="table" title={page.rows ? 'No list found here' : 'No columns yet'}>
      <p>
        {page.rows
          ? 'Go to a page that shows a list or a table, or point at one of its rows.'
          : 'Add a column by pointing at what you want from this page.'}
      </p>
    </Empty>
  );
}

/** The rows that were found, and the ways to choose others. */
export function ListCard(tools: PageTools): JSX.Element {
  const { page, preview, tabLists, edit, pick } = tools;
  const lists = tabLists.lists.map(({ frame, rows }) => inFrame(frame, rows));
  const isSame = (rows: RowsSpec): boolean => JSON.stringify(rows) === JSON.stringify(page.rows);
  const at = page.rows === 'auto' ? (preview.isList ? 0 : -1) : lists.findIndex(isSame);
  const choose = (rows: RowsSpec | undefined): void => edit(() => withRows(page, rows));
  const step = (by: number): void => choose(lists.at((Math.max(at, -by) + by) % lists.length));
  const hasRows = preview.rows.length > 0 && preview.columns.length > 0;
  return (
    <section class="card stack" aria-label="Rows">
      {hasRows && (
        <div class="row">
          <h2 class="grow">{headline(tools)}</h2>
          {preview.isList && lists.length > 1 && (
            <div class="row stepper">
              <IconButton icon="left" label="Previous list" onClick={() => step(-1)} />
              <span class="muted">{at < 0 ? 'Lists' : `List ${at + 1} of ${lists.length}`}</span>
              <IconButton icon="right" label="Another list" onClick={() => step(1)} />
            </div>
          )}
        </div>
      )}
      {hasRows ? <RowsTable {...preview} label="Preview" /> : <Nothing {...tools} />}
      {preview.flagged.length > 0 && (
        <p class="caution">Kept as text where it will not convert: {preview.flagged.join(', ')}</p>
      )}
      <div class="row wrap">
        {(hasRows || !page.rows) && (
          <button onClick={() => pick('column')}>
            <Icon name="plus" /> Add a column
          </button>
        )}
        <button onClick={() => pick('list')}>
          <Icon name="pointer" /> Pick a list
        </button>
        {!preview.isList && lists[0] && (
          <button class="quiet" onClick={() => choose(lists[0])}>
            Read a list instead
          </button>
        )}
        {page.rows && (preview.isList || !hasRows) && (
          <button class="quiet" onClick={() => choose(undefined)}>
            Read as one row
          </button>
        )}
      </div>
    </section>
  );
}
