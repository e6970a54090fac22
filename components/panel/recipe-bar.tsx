import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { siteOf } from '../../utils/core/urls';
import { recipesFor } from '../../utils/data/store/recipes';
import { kindOf } from '../../utils/model/recipe/kinds';
import { literal } from '../../utils/model/recipe/template';
import type { SavedRecipe } from '../../utils/model/run/types';
import { editsOfSaved } from '../../utils/ui/builder/drafts';
import { useLoaded } from '../ui/hooks';
import type { Editing } from './draft';
import { UndoButton } from './undo-button';

const OFFERED_AT_FIRST = 2;

/** The recipes that were saved for this site, those for this very page first. */
function SavedOffers({ editing: { savedId, replace }, url }: { editing: Editing; url: string }): JSX.Element | null {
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
export function RecipeBar({ editing, url }: { editing: Editing; url: string }): JSX.Element {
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
      <SavedOffers editing={editing} url={url} />
    </>
  );
}
