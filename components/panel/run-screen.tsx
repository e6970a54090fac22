import type { JSX } from 'preact';
import type { Recipe } from '../../utils/recipe/schema';
import { EXIT, verdictOf } from '../../utils/report/verdict';
import type { Run } from '../../utils/store/types';
import { ExportButtons } from '../export/export-buttons';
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
        {code === EXIT.misfit && recipe.pages.some((page) => page.fields) && (
          <Repair recipe={recipe} onRepaired={onRepaired} />
        )}
        {hasRows && <RowsTable {...first!} label="The first rows" />}
        {hasRows && run.rows > first!.rows.length && (
          <p class="muted">These are the first rows. An export has them all.</p>
        )}
        {run.stop && hasRows && <RunDetails run={run} recipe={recipe} />}
      </main>
      {hasRows && (
        <footer>
          <ExportButtons runId={run.id} isMain={code === EXIT.complete} />
        </footer>
      )}
    </>
  );
}
