import type { JSX } from 'preact';
import { browser } from 'wxt/browser';
import { recipesFor } from '../../utils/data/store/recipes';
import { kindOf } from '../../utils/model/recipe/kinds';
import { withoutFollow } from '../../utils/ui/builder/levels';
import { useLoaded } from '../ui/hooks';
import { Icon } from '../ui/icon';
import type { Editing } from './draft';

const MAX_OFFERED = 3;

/** On a followed page: where it was reached from, and the way back. */
export function SampleBar({
  editing: { sample, change },
  tabId,
}: {
  editing: Editing;
  tabId: number;
}): JSX.Element | null {
  if (!sample) return null;
  const { opener, page, field } = sample;
  async function leave(): Promise<void> {
    await browser.tabs.update(opener, { active: true }).catch(() => {});
    await browser.tabs.remove(tabId);
  }
  const drop = (): Promise<void> =>
    leave().then(() => change(({ recipe }) => ({ recipe: withoutFollow(recipe, page) })));
  return (
    <div class="row">
      <button onClick={() => void leave()}>
        <Icon name="left" /> Back
      </button>
      <p class="clip grow">
        Each page of <strong>{field}</strong>
      </p>
      <button class="quiet danger" onClick={() => void drop()}>
        Skip them
      </button>
    </div>
  );
}

/** On the first page: the recipes that were saved for this site, and the way to start over. */
export function RecipeBar({ editing, url }: { editing: Editing; url: string }): JSX.Element {
  const { recipe, savedId, isEdited, site, change, reset } = editing;
  const { value: saved = [] } = useLoaded(() => recipesFor(url), [site, savedId]);
  const offered = saved.filter((one) => one.id !== savedId && kindOf(one.recipe) === 'scrape').slice(0, MAX_OFFERED);
  return (
    <>
      <div class="row">
        <p class="clip grow muted">{savedId === undefined ? site : `Recipe: ${recipe.name}`}</p>
        {isEdited && (
          <button class="quiet slim" onClick={reset}>
            <Icon name="retry" /> Start over
          </button>
        )}
      </div>
      {offered.map(({ id, recipe: kept }) => (
        <div class="row offer" key={id}>
          <p class="clip grow">
            Saved: <strong>{kept.name}</strong>
          </p>
          <button
            aria-label={`Use ${kept.name}`}
            onClick={() => change(() => ({ recipe: kept, startsHere: false, savedId: id }))}
          >
            Use
          </button>
        </div>
      ))}
    </>
  );
}
