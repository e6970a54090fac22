import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted, formatTime } from '../../utils/core/words';
import { likelyKey } from '../../utils/data/changes/diff';
import type { Run } from '../../utils/model/run/types';
import type { TableHead } from '../../utils/model/table/table';
import { DataTable } from '../table/data-table';
import { Choice } from '../ui/choice';

/** How a run differs from one of the `earlier` ones. */
export function Changes({ run, head, earlier }: { run: Run; head: TableHead; earlier: Run[] }): JSX.Element {
  const [runId, setRunId] = useState(earlier[0]!.id);
  const [key, setKey] = useState(likelyKey(head));
  return (
    <>
      <div class="row wrap">
        <Choice
          label="Compared with"
          value={String(runId)}
          options={earlier.map(({ id, createdAt, rows }) => [
            String(id),
            `${formatTime(createdAt)}, ${counted(rows, 'row')}`,
          ])}
          onChange={(id) => setRunId(Number(id))}
        />
        <Choice
          label="Rows are told apart by"
          value={key}
          options={head.columns.map(({ name }) => [name, name])}
          onChange={setKey}
        />
      </div>
      <DataTable
        source={{ runId: run.id, against: { runId, key }, version: run.updatedAt }}
        head={{ name: head.name, columns: [] }}
      />
    </>
  );
}
