import type { JSX } from 'preact';
import { EXIT, hasEnded, verdictOf } from '../../utils/data/report/verdict';
import { openDashboard } from '../../utils/engine/browser/dashboard';
import type { Recipe } from '../../utils/model/recipe/schema';
import type { Run } from '../../utils/model/run/types';
import { CollectRun } from '../collections/collect-run';
import { RunExport } from '../export/run-export';
import { CappedOffer } from '../run/capped-offer';
import { Repair } from '../run/repair';
import { RunChanges } from '../run/run-changes';
import { RunDetails } from '../run/run-details';
import { RunFiles } from '../run/run-files';
import { RunStatus } from '../run/run-status';
import { SaveRun } from '../run/save-run';
import { useFirstRows } from '../run/use-run';
import { Icon } from '../ui/icon';
import { RowsTable } from '../ui/rows-table';

interface RunScreenProps {
  run: Run;
  recipe: Recipe;
  tabId?: number;
  /** The saved recipe that the run's recipe was edited from. */
  savedId?: number;
  onSaved?: (id: number) => void;
  /** Undefined while a run reads the tab, which cannot be previewed then. */
  onLeave?: () => void;
  onStarted: (runId: number) => void;
  onRepaired: (recipe: Recipe) => Promise<void>;
}

/** A run as it goes and as it ended, with the buttons that export, save and schedule it. */
export function RunScreen(props: RunScreenProps): JSX.Element {
  const { run, recipe, tabId, savedId, onSaved, onLeave, onStarted, onRepaired } = props;
  const first = useFirstRows(run, recipe);
  const { code } = verdictOf(run);
  const hasRows = Boolean(first?.rows.length);
  // A list that is rightly empty today may be worth watching.
  const hasResult = hasEnded(run) && (run.rows > 0 || code === EXIT.complete);
  return (
    <>
      <main class="stack">
        <div class="row">
          <p class="clip grow muted">{run.name}</p>
          {onLeave && (
            <button class="quiet slim" onClick={onLeave}>
              <Icon name="plus" /> {run.stop ? 'New scrape' : 'Start another'}
            </button>
          )}
        </div>
        <RunStatus run={run} recipe={recipe} tabId={tabId} takesFocus />
        <CappedOffer run={run} recipe={recipe} onStarted={onStarted} />
        {!onLeave && <p class="muted">To start another scrape meanwhile, open its page in another tab.</p>}
        {hasResult && <RunChanges run={run} />}
        {hasResult && <RunFiles run={run} recipe={recipe} />}
        {hasResult && <SaveRun run={run} recipe={recipe} savedId={savedId} onSaved={onSaved} />}
        {hasResult && <CollectRun run={run} onOpen={(route) => void openDashboard(route)} />}
        {code === EXIT.mismatch && (run.stop?.reason === 'drift' || recipe.pages.some((page) => page.fields)) && (
          <Repair recipe={recipe} occasion={`${run.id} ${run.startedAt}`} onRepaired={onRepaired} />
        )}
        {hasRows && <RowsTable {...first!} label="The first rows" />}
        {hasRows && (
          <button onClick={() => void openDashboard(`runs/${run.id}`)}>
            <Icon name={run.kind === 'map' ? 'tree' : 'table'} />{' '}
            {run.kind === 'map' ? 'Show the tree' : 'Show all rows'}
          </button>
        )}
        {run.stop && hasRows && run.kind === 'scrape' && <RunDetails run={run} recipe={recipe} />}
      </main>
      {hasRows && (
        <footer>
          <RunExport run={run} recipe={recipe} />
        </footer>
      )}
    </>
  );
}
