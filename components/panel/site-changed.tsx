import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { db } from '../../utils/data/store/db';
import { saveRecipe } from '../../utils/data/store/recipes';
import type { Recipe } from '../../utils/model/recipe/schema';
import { quoted } from '../../utils/model/table/shown';
import { editsOfGiven, readsAsOpened } from '../../utils/ui/builder/drafts';
import { lostColumns, missesList } from '../../utils/ui/builder/redesign';
import { Repair } from '../run/repair';
import { useLoaded } from '../ui/hooks';
import { Notice } from '../ui/notice';
import type { Editing } from './draft';
import type { PageTools } from './page-tools';

/** Says so where a saved or imported recipe no longer fits its own page, and offers a repair. */
export function SiteChanged({ editing, tools }: { editing: Editing; tools: PageTools }): JSX.Element | null {
  const { recipe, options, savedId, opened, change } = editing;
  const identity = useMemo(() => (readsAsOpened(editing) ? opened?.identity : undefined), [recipe, opened]);
  const { value: last, isLoading } = useLoaded(
    async () => (identity ? (await db.fingerprints.get(identity))?.levels[0] : undefined),
    [identity],
  );
  if (!identity || isLoading) return null;
  const lost = lostColumns(tools, last);
  if (!lost.length && !missesList(tools)) return null;

  async function take(repaired: Recipe): Promise<void> {
    if (savedId !== undefined) await saveRecipe(repaired, savedId, options);
    change(() => editsOfGiven(repaired, options));
  }

  return (
    <>
      <Notice tone="warning">
        <strong>The site has changed</strong>
        <p class="break">
          {lost.length
            ? `The recipe finds nothing for ${lost.map(quoted).join(', ')} on this page.`
            : 'This page has a list, but the recipe’s rows are no longer where they were.'}
        </p>
      </Notice>
      <Repair recipe={recipe} occasion={tools.preview.document.id} onRepaired={take} />
    </>
  );
}
