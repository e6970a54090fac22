import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../../utils/core/words';
import { filesDownload } from '../../utils/data/export/download';
import { hasEnded, verdictOf } from '../../utils/data/report/verdict';
import { saveRecipe } from '../../utils/data/store/recipes';
import { loadRun } from '../../utils/data/store/runs';
import { openDashboard } from '../../utils/engine/browser/dashboard';
import type { Recipe } from '../../utils/model/recipe/schema';
import { useRun } from '../run/use-run';
import { saveFile } from '../ui/files';
import { useLoaded } from '../ui/hooks';
import { Icon, Logo } from '../ui/icon';
import { Builder } from './builder';
import type { BuilderState } from './draft';
import { canRead, NoPage } from './no-page';
import { OpenRowScreen } from './open-row-screen';
import { RunScreen } from './run-screen';
import { useStored } from './use-stored';
import { useFrontTab } from './use-tab';

/** The run that was last started from the panel. */
interface Latest {
  runId?: number;
  site?: string;
  /** The user has seen how it ended, or has left it for a new scrape. */
  isSeen?: boolean;
  /** Its files are what the user asked for, and have yet to be saved. */
  owesFiles?: boolean;
}

function Content(): JSX.Element | null {
  const tab = useFrontTab();
  const [builderState, updateBuilderState] = useStored<BuilderState>('session', 'builderState', {
    drafts: {},
    samples: {},
  });
  const [latest, updateLatest] = useStored<Latest>('local', 'latest-run', {});
  /** The time of the toolbar click under which the run is shown. Once it is seen, a later click starts anew. */
  const [shownAt, setShownAt] = useState<number>();
  const { value: run, isLoading } = useRun(latest?.runId);
  const { value: recipe } = useLoaded(async () => run && (await loadRun(run.id)).recipe, [run?.id, run?.startedAt]);
  const showsRun = Boolean(run && (!run.stop || !latest?.isSeen || shownAt === tab?.clickedAt));

  useEffect(() => {
    if (!showsRun || !run || !tab || isLoading) return;
    setShownAt(tab.clickedAt);
    if (hasEnded(run) !== Boolean(latest?.isSeen)) updateLatest((before) => ({ ...before, isSeen: hasEnded(run) }));
  }, [showsRun, run?.stop?.reason, tab?.clickedAt, isLoading]);

  useEffect(() => {
    if (!latest?.owesFiles || isLoading || !run?.rows || !hasEnded(run)) return;
    updateLatest((before) => ({ ...before, owesFiles: false }));
    // If this fails, the run's own button for it says why.
    filesDownload(run.id, run.name).then(
      ({ name, content }) => saveFile(name, content),
      () => {},
    );
  }, [latest?.owesFiles, run?.stop?.reason, isLoading]);

  if (!tab || !builderState || !latest || isLoading) return null;

  function leave(): void {
    updateLatest((before) => ({ ...before, isSeen: true }));
    setShownAt(undefined);
  }

  async function takeRepair(repaired: Recipe): Promise<void> {
    const site = latest?.site;
    if (site === undefined || !run) return;
    const savedId = await saveRecipe(repaired, builderState?.drafts[site]?.savedId);
    const draft = { recipe: repaired, options: run.options, startsHere: false, savedId };
    updateBuilderState((before) => ({ ...before, drafts: { ...before.drafts, [site]: draft } }));
    leave();
  }

  if (builderState.openRow?.tabId === tab.id) {
    return (
      <OpenRowScreen tab={tab} open={builderState.openRow} state={builderState} updateState={updateBuilderState} />
    );
  }
  if (showsRun && run) {
    const isOnSite = canRead(tab) && !builderState.samples[tab.id] && run.starts === 1 && !recipe?.pages[0]?.steps;
    return recipe ? (
      <RunScreen
        run={run}
        recipe={recipe}
        tabId={isOnSite ? tab.id : undefined}
        onLeave={leave}
        onRepaired={takeRepair}
      />
    ) : null;
  }
  return (
    <>
      {run && (
        <button class="last-run" onClick={() => setShownAt(tab.clickedAt)}>
          <span class="clip grow">
            Last run: {verdictOf(run).label.toLowerCase()}, {counted(run.rows, 'row')}
          </span>
          Show
        </button>
      )}
      {canRead(tab) ? (
        <Builder
          tab={tab}
          state={builderState}
          updateState={updateBuilderState}
          onStarted={(runId, site, owesFiles) => updateLatest(() => ({ runId, site, owesFiles }))}
        />
      ) : (
        <NoPage tab={tab} />
      )}
    </>
  );
}

export const Panel = (): JSX.Element => (
  <>
    <header class="row">
      <Logo />
      <h1 class="grow">Gleaner</h1>
      <button class="quiet" onClick={() => void openDashboard()}>
        <Icon name="open" /> Dashboard
      </button>
    </header>
    <Content />
  </>
);
