import type { JSX } from 'preact';
import { formatDuration } from '../../utils/core/words';
import { fullnessOf, pathsOf, percentFull } from '../../utils/data/report/notes';
import type { Recipe } from '../../utils/model/recipe/schema';
import type { Run } from '../../utils/model/run/types';

/** How full each column is, and how the pages were read. */
export const RunDetails = ({ run, recipe }: { run: Run; recipe: Recipe }): JSX.Element => (
  <details class="card">
    <summary>How full the columns are</summary>
    <div class="stack">
      {fullnessOf(run, recipe).map((column) => (
        <div class="row" key={column.name}>
          <span class="clip grow">{column.name}</span>
          <progress aria-label={column.name} value={column.filled} max={column.of || 1} style={{ width: '35%' }} />
          <span style={{ width: '5ch', textAlign: 'end' }}>{percentFull(column)}</span>
        </div>
      ))}
      <p class="muted">The run took {formatDuration(run.elapsedMs)}.</p>
      <details>
        <summary>How the pages were read</summary>
        <p class="muted">
          A page is either opened in a tab (“rendered”) or only downloaded (“fetched”), which is faster.
        </p>
        {pathsOf(run, recipe).map((path) => (
          <p key={path} class="muted break">
            {path}
          </p>
        ))}
      </details>
    </div>
  </details>
);
