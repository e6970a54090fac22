import { browser } from 'wxt/browser';
import type { Recipe } from '../../utils/model/recipe/schema';
import type { Schedule } from '../../utils/model/schedule/schema';
import { addressesOf, originsOf } from '../../utils/ui/builder/access';

/** Asks for all that a schedule needs in one prompt, since Firefox allows only one for each click. */
export async function requestScheduleAccess(
  recipe: Recipe,
  { webhook, saveAs }: Pick<Schedule, 'webhook' | 'saveAs'>,
): Promise<void> {
  const origins = [...new Set([...addressesOf(recipe), ...(webhook ? [webhook] : [])].flatMap(originsOf))];
  if (await browser.permissions.request({ origins, permissions: saveAs ? ['downloads'] : [] })) return;
  throw new Error(`Access was not given. The schedule needs it to open the site${saveAs ? ' and save files' : ''}.`);
}
