import type { JSX } from 'preact';
import { capitalised, counted } from '../../utils/core/words';
import { filesStored, verdictOf } from '../../utils/data/report/verdict';
import { openDashboard } from '../../utils/engine/browser/dashboard';
import type { Run } from '../../utils/model/run/types';
import type { PanelRuns } from './use-panel-runs';

const MAX_LISTED = 3;

function stateOf(run: Run): string {
  const amount = run.kind === 'download' ? counted(filesStored(run), 'file') : counted(run.rows, 'row');
  return `${verdictOf(run).label.toLowerCase()}, ${amount}`;
}

/** A line for each run that the panel does not show. Those that are on come first. */
export function OtherRuns({ others, shown, show }: PanelRuns): JSX.Element {
  const runs = others.map(({ run }) => run).sort((a, b) => Number(Boolean(a.stop)) - Number(Boolean(b.stop)));
  const isOnlyLast = runs.length === 1 && !shown && runs[0]?.stop && runs[0].kind !== 'download';
  return (
    <>
      {runs.slice(0, MAX_LISTED).map((run) => (
        <button key={run.id} class="last-run" onClick={() => show(run.id)}>
          <span class="clip grow">
            {isOnlyLast ? `Last run: ${stateOf(run)}` : `${capitalised(stateOf(run))}: ${run.name}`}
          </span>
          Show
        </button>
      ))}
      {runs.length > MAX_LISTED && (
        <button class="last-run" onClick={() => void openDashboard('runs')}>
          <span class="grow">{counted(runs.length - MAX_LISTED, 'more run')}</span>
          Show all
        </button>
      )}
    </>
  );
}
