import type { JSX } from 'preact';
import { db } from '../../utils/data/store/db';
import { saveRecipe, saveRepair } from '../../utils/data/store/recipes';
import { loadRun } from '../../utils/data/store/runs';
import { openDashboard } from '../../utils/engine/browser/dashboard';
import type { Recipe } from '../../utils/model/recipe/schema';
import { Starts } from '../../utils/model/recipe/starts';
import { changed, editsOfSaved, freshDraft, withDraft } from '../../utils/ui/builder/drafts';
import { FilesDelivery } from '../run/files-delivery';
import { useLoaded } from '../ui/hooks';
import { Icon, Logo } from '../ui/icon';
import { useKeptFocus } from '../ui/focus';
import { Builder } from './builder';
import { canRead, NoPage } from './no-page';
import { OpenRowScreen } from './open-row-screen';
import { OtherRuns } from './other-runs';
import { RunScreen } from './run-screen';
import { useBuilderState } from './use-builder-state';
import { usePanelRuns } from './use-panel-runs';
import { useFrontTab } from './use-tab';

function Content(): JSX.Element | null {
  const tab = useFrontTab();
  const [builderState, updateBuilderState] = useBuilderState();
  const runs = usePanelRuns(tab);
  const { run, draftId = '' } = runs?.shown ?? {};
  const { value: loaded } = useLoaded(async () => run && loadRun(run.id), [run?.id, run?.startedAt]);
  const recipe = loaded?.run.id === run?.id ? loaded?.recipe : undefined;
  if (!tab || !builderState || !runs) return null;

  const draft = builderState.drafts[draftId];

  /** The draft that the run came from becomes the saved recipe, so that a later Save updates that. */
  async function adopt(savedId: number): Promise<void> {
    const saved = await db.recipes.get(savedId);
    if (!saved || !draftId) return;
    const edits = editsOfSaved(saved);
    const { url } = new Starts(saved.recipe).at(0);
    updateBuilderState((before) => {
      const known = before.drafts[draftId] ?? freshDraft(url, edits);
      return { ...before, drafts: withDraft(before.drafts, draftId, changed(known, edits)) };
    });
  }

  async function takeRepair(repaired: Recipe): Promise<void> {
    const savedId = draft?.savedId;
    await adopt(
      await (run && savedId === undefined ? saveRepair(run, repaired) : saveRecipe(repaired, savedId, run?.options)),
    );
    runs?.leave();
  }

  if (builderState.openRow?.tabId === tab.id) {
    return (
      <OpenRowScreen tab={tab} open={builderState.openRow} state={builderState} updateState={updateBuilderState} />
    );
  }
  if (run) {
    const isOnSite =
      canRead(tab) &&
      run.kind !== 'download' &&
      !builderState.samples[tab.id] &&
      run.starts === 1 &&
      !recipe?.pages[0]?.steps;
    return recipe ? (
      <>
        <OtherRuns {...runs} />
        <RunScreen
          key={run.id}
          run={run}
          recipe={recipe}
          tabId={isOnSite ? tab.id : undefined}
          savedId={draft?.savedId}
          onSaved={(id) => void adopt(id)}
          onLeave={runs.isTabFree ? runs.leave : undefined}
          onStarted={(runId) => runs.add({ runId, draftId })}
          onRepaired={takeRepair}
        />
      </>
    ) : null;
  }
  return (
    <>
      <OtherRuns {...runs} />
      {canRead(tab) ? (
        <Builder tab={tab} state={builderState} updateState={updateBuilderState} onStarted={runs.add} />
      ) : (
        <NoPage tab={tab} />
      )}
    </>
  );
}

export function Panel(): JSX.Element {
  useKeptFocus();
  return (
    <>
      <header class="row">
        <Logo />
        <h1 class="grow">Gleaner</h1>
        <button class="quiet" onClick={() => void openDashboard()}>
          <Icon name="open" /> Dashboard
        </button>
      </header>
      <FilesDelivery />
      <Content />
    </>
  );
}
