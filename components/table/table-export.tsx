import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted, formatCount } from '../../utils/core/words';
import { filesDownload } from '../../utils/data/export/download';
import type { Layout } from '../../utils/model/run/layout';
import { isVisible } from '../../utils/model/table/layout';
import { foundRows } from '../../utils/model/table/search';
import { withoutHidden, type ShownTable } from '../../utils/model/table/shown';
import type { TableHead } from '../../utils/model/table/table';
import { openSource, type Source } from '../../utils/ui/table-view/source';
import type { Slice } from '../../utils/ui/table-view/view';
import { ExportButtons } from '../export/export-buttons';

interface TableExportProps {
  source: Source;
  layout: Layout;
  head: TableHead;
  slice: Slice;
  search: string;
  hasFiles?: boolean;
}

/** During a search, it asks whether the rows found or all rows are exported. */
export function TableExport({ source, layout, head, slice, search, hasFiles }: TableExportProps): JSX.Element {
  const [wantsAll, setWantsAll] = useState(false);
  const isSearching = Boolean(search.trim());
  const isLimited = isSearching && !wantsAll;
  const isCounted = slice.search === search;

  async function exported(): Promise<ShownTable> {
    const table = withoutHidden((await openSource(source, layout)).table);
    return isLimited ? foundRows(table, search) : table;
  }

  const scope = (isAll: boolean, label: string): JSX.Element => (
    <label class="row">
      <input type="radio" name="export-scope" checked={wantsAll === isAll} onChange={() => setWantsAll(isAll)} />
      {label}
    </label>
  );
  return (
    <>
      {isSearching && (
        <div class="row wrap export-scope" role="radiogroup" aria-label="Rows to export">
          <span class="muted">Export:</span>
          {scope(false, isCounted ? `Only the ${counted(slice.count, 'row')} found` : 'Only the rows found')}
          {scope(true, slice.isAllRead && slice.total > 1 ? `All ${formatCount(slice.total)} rows` : 'All rows')}
        </div>
      )}
      <ExportButtons
        head={{ ...head, columns: slice.columns.filter(isVisible), isMap: head.isMap && !isLimited }}
        table={exported}
        files={hasFiles ? () => filesDownload(source.runId, head.name) : undefined}
        isMain
      />
    </>
  );
}
