import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { siteOf } from '../../utils/core/urls';
import { recipesFor } from '../../utils/data/store/recipes';
import { kindOf } from '../../utils/model/recipe/kinds';
import { DEFAULT_OPTIONS } from '../../utils/model/recipe/options';
import type { Recipe } from '../../utils/model/recipe/schema';
import { literal } from '../../utils/model/recipe/template';
import type { SavedRecipe } from '../../utils/model/run/types';
import { editsOfSaved } from '../../utils/ui/builder/drafts';
import { askedInputs } from '../../utils/ui/inputs/typed';
import { RunButton } from '../inputs/run-button';
import { startRun } from '../run/start-run';
import { useAction, useLoaded } from '../ui/hooks';
import type { Editing } from './draft';
import { UndoButton } from './undo-button';
import type { FrontTab } from './use-tab';

const OFFERED_AT_FIRST = 2;

interface RecipeBarProps {
  editing: Editing;
  tab: FrontTab & { url: string };
  onStarted: (runId: number) => void;
}

/** The recipes that were saved for this site, those for this very page first. */
function SavedOffers({
  editing: { savedId, replace },
  tab: { url, cookieStore },
  onStarted,
}: RecipeBarProps): JSX.Element | null {
  const action = useAction();
  const start = async ({ options = DEFAULT_OPTIONS, scrapeId }: SavedRecipe, filled: Recipe): Promise<void> =>
    onStarted(await startRun(filled, { ...options, cookieStore }, scrapeId));
  const [showsAll, setShowsAll] = useState(false);
  const { value: saved = [] } = useLoaded(() => recipesFor(url), [siteOf(url), savedId]);
  const startsHere = ({ recipe }: SavedRecipe): number => Number(recipe.start.includes(literal(url)));
  const offered = saved
    .filter(({ id, recipe }) => id !== savedId && kindOf(recipe) === 'scrape')
    .sort((a, b) => startsHere(b) - startsHere(a));
  if (!offered.length) return null;
  const hasMore = !showsAll && offered.length > OFFERED_AT_FIRST;
  return (
    <section class="offer stack tight" aria-label="Saved recipes">
      {offered.slice(0, hasMore ? OFFERED_AT_FIRST : undefined).map((one) => (
        <div class="row" key={one.id}>
          <p class="clip grow" title={one.recipe.start[0]}>
            Saved: <strong>{one.recipe.name}</strong>
          </p>
          {askedInputs(one.recipe).length > 0 && (
            <RunButton
              class="slim"
              label={`Run ${one.recipe.name}`}
              recipe={one.recipe}
              action={action}
              onRun={(filled) => start(one, filled)}
            >
              Run
            </RunButton>
          )}
          <button class="slim" aria-label={`Use ${one.recipe.name}`} onClick={() => replace(editsOfSaved(one))}>
            Use
          </button>
        </div>
      ))}
      {hasMore && (
        <button class="quiet slim follow" onClick={() => setShowsAll(true)}>
          Show all {offered.length} saved recipes
        </button>
      )}
    </section>
  );
}

/** On the first page: the recipe's name, the ways back, and the saved recipes. */
export function RecipeBar(props: RecipeBarProps): JSX.Element {
  const { editing } = props;
  const { recipe, savedId, isEdited, history, reset } = editing;
  return (
    <>
      <div class="row recipe-bar">
        <p class="clip grow muted" title={recipe.name} dir="auto">
          {savedId === undefined ? recipe.name : `Recipe: ${recipe.name}`}
        </p>
        {history.length > 0 && <UndoButton editing={editing} />}
        {isEdited && (
          <button class="quiet slim" onClick={reset}>
            Start over
          </button>
        )}
      </div>
      <SavedOffers {...props} />
    </>
  );
}
