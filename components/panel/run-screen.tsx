import type { JSX } from 'preact';
import { EXIT, verdictOf } from '../../utils/data/report/verdict';
import { openDashboard } from '../../utils/engine/browser/dashboard';
import type { Recipe } from '../../utils/model/recipe/schema';
import type { Run } from '../../utils/model/run/types';
import { RunExport } from '../export/run-export';
import { Repair } from '../run/repair';
import { RunDetails } from '../run/run-details';
import { RunStatus } from '../run/run-status';
import { useFirstRows } from '../run/use-run';
import { Icon } from '../ui/icon';
import { RowsTable } from '../ui/rows-table';

interface RunScreenProps {
  run: Run;
  recipe: Recipe;
  tabId?: number;
  onLeave: () => void;
  onRepaired: (recipe: Recipe) => Promise<void>;
}

/** A run as it goes and as it ended, above the buttons that export it. */
export function RunScreen({ run, recipe, tabId, onLeave, onRepaired }: RunScreenProps): JSX.Element {
  const first = useFirstRows(run, recipe);
  const { code } = verdictOf(run);
  const hasRows = Boolean(first?.rows.length);
  return (
    <>
      <main class="stack">
        <div class="row">
          <p class="clip grow muted">{run.name}</p>
          {run.stop && (
            <button class="quiet slim" onClick={onLeave}>
              <Icon name="plus" /> New scrape
            </button>
          )}
        </div>
        <RunStatus run={run} recipe={recipe} tabId={tabId} />
        {code === EXIT.mismatch && recipe.pages.some((page) => page.fields) && (
          <Repair recipe={recipe} onRepaired={onRepaired} />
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
