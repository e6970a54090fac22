import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { ask } from '../../utils/model/messages/ask';
import { fieldsOf, fileFields, readsAnswers } from '../../utils/model/recipe/fields';
import type { Recipe } from '../../utils/model/recipe/schema';
import { secretInputs } from '../../utils/model/recipe/starts';
import { validateRecipe } from '../../utils/model/recipe/validate';
import { cookieStoreOf } from '../../utils/model/run/cookie-store';
import { addressesOf, hasAccess } from '../../utils/ui/builder/access';
import { SecretsForm } from '../run/secrets-form';
import { useAction } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { AccessRequest, type AccessNeed } from './access-request';
import type { Editing } from './draft';
import { pageAt } from '../../utils/model/recipe/levels';

interface LauncherProps {
  editing: Editing;
  /** The tab that shows the first page. */
  tabId: number;
  canRun: boolean;
  /** The same recipe with its pictures as files, if it has pictures, and where they are. */
  pictures?: { recipe: Recipe; urls: string[] };
  onStarted: (runId: number, wantsFiles: boolean) => void;
}

/** Why the tab in front of the user is not enough, if it is not. */
function reasonForAccess({ pages, login }: Recipe, isHere: boolean): string | undefined {
  if (pages.some((page) => fileFields(page).length)) return 'to download its files';
  if (pages.some((page) => fieldsOf(page).some(([, { type }]) => type === 'press'))) return 'to open each row';
  if (pages.some((page) => page.follow)) return 'to open the pages that the rows link to';
  // Firefox takes back the access that a click gave as soon as the tab loads another page.
  if (import.meta.env.FIREFOX && pages[0]?.next) return 'to turn its pages';
  return isHere && !login ? undefined : 'to open its pages in a window of its own';
}

/** Starts the run, once it has the access and the secrets that it needs. */
export function Launcher({ editing, tabId, canRun, pictures, onStarted }: LauncherProps): JSX.Element {
  const { options, startsHere } = editing;
  const { run, isBusy, error } = useAction();
  const [need, setNeed] = useState<AccessNeed>();
  const [waiting, setWaiting] = useState<Recipe>();
  const first = pageAt(editing.recipe, 0);
  // Steps, captures and rows from network responses need a fresh page load, so they cannot use the open tab.
  // A step that presses every match is done as the rows are read, and so works there too.
  const needsFreshLoad = Boolean(first.steps?.some(({ all }) => !all) || first.capture) || readsAnswers(first.rows);
  const isHere = startsHere && !needsFreshLoad;

  async function start(recipe: Recipe, secrets?: Record<string, string>): Promise<void> {
    if (secretInputs(recipe).length && !secrets) return setWaiting(recipe);
    const cookieStore = cookieStoreOf(await browser.tabs.get(tabId));
    const runId = await ask('start', {
      recipe,
      options: { ...options, cookieStore },
      secrets,
      tabId: isHere ? tabId : undefined,
    });
    onStarted(
      runId,
      recipe.pages.some((page) => fileFields(page).length),
    );
  }

  async function prepare(draft: Recipe, more: string[] = []): Promise<void> {
    const recipe = validateRecipe(JSON.parse(JSON.stringify(draft)));
    const urls = [...addressesOf(recipe), ...more];
    const reason = reasonForAccess(recipe, isHere);
    if (reason && !(await hasAccess(urls))) setNeed({ urls, reason, then: () => start(recipe) });
    else await start(recipe);
  }

  if (need) return <AccessRequest {...need} onClose={() => setNeed(undefined)} />;
  const isOnePage = isHere && !first.next && !first.follow;
  return (
    <>
      {error && <Notice tone="error">{error}</Notice>}
      {waiting ? (
        <SecretsForm
          names={secretInputs(waiting)}
          action="Start"
          onSubmit={(secrets) => run(() => start(waiting, secrets))()}
        />
      ) : (
        <button
          class="primary large"
          disabled={isBusy || (isHere && !canRun)}
          onClick={run(() => prepare(editing.recipe))}
        >
          <Icon name="play" /> {isOnePage ? 'Scrape this page' : 'Scrape all pages'}
        </button>
      )}
      {pictures && !waiting && (
        <button class="quiet" disabled={isBusy} onClick={run(() => prepare(pictures.recipe, pictures.urls))}>
          <Icon name="download" /> Download all pictures
        </button>
      )}
    </>
  );
}
