import { withDraftDestination } from '../../utils/data/collections/destination';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../utils/core/words';
import { ask } from '../../utils/model/messages/ask';
import { fieldsOf, fileFields, readsTables, wantsData } from '../../utils/model/recipe/fields';
import { pageAt } from '../../utils/model/recipe/levels';
import type { RunOptions } from '../../utils/model/recipe/options';
import type { Recipe } from '../../utils/model/recipe/schema';
import { secretInputs } from '../../utils/model/recipe/starts';
import { validateRecipe } from '../../utils/model/recipe/validate';
import { addressesOf, hasAccess } from '../../utils/ui/builder/access';
import { withPictureFiles } from '../../utils/ui/builder/addresses';
import { withPage } from '../../utils/ui/builder/levels';
import { oweFiles } from '../../utils/ui/builder/owed-files';
import type { Plan } from '../../utils/ui/builder/plan';
import { faultyInput } from '../../utils/ui/builder/typed-inputs';
import { SecretsForm } from '../run/secrets-form';
import { useAction } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { AccessRequest, type AccessNeed } from './access-request';
import type { Editing } from './draft';
import { Limits } from './limits';
import type { PageTools } from './page-tools';
import { ReloadForData, TO_SEE_DATA } from './reload-for-data';
import { OtherStarts, StartQuestion } from './start-question';
import { useOwned } from './use-owned';
import type { FrontTab } from './use-tab';

export interface Started {
  runId: number;
  draftId?: string;
}

interface LauncherProps {
  editing: Editing;
  plan: Plan;
  tab: FrontTab & { url: string };
  tools?: PageTools;
  /** False while the draft may still be that of the page before. */
  isChosen: boolean;
  onStarted: (started: Started) => void;
}

/** Why the tab in front of the user is not enough, if it is not. */
function reasonForAccess({ pages, login }: Recipe, isHere: boolean): string | undefined {
  if (pages.some(({ contacts }) => contacts)) return 'to look for contacts on each firm’s site, without your cookies';
  if (pages.some((page) => fileFields(page).length)) return 'to download its files';
  if (pages.some((page) => fieldsOf(page).some(([, { type }]) => type === 'press'))) return 'to open each row';
  if (pages.some((page) => page.follow)) return 'to open the pages that the rows link to';
  // With the access that a click gives, a page that is turned to has its answers before the scripts come.
  if (pages[0]?.next && wantsData(pages[0])) return TO_SEE_DATA;
  // Firefox takes back the access that a click gave as soon as the tab loads another page.
  if (import.meta.env.FIREFOX && pages[0]?.next) return 'to turn its pages';
  return isHere && !login ? undefined : 'to open its pages in a window of its own';
}

function scrapeLabel({ maxRows, maxPages }: RunOptions, isOnePage: boolean): string {
  if (maxRows) return `Scrape up to ${counted(maxRows, 'row')}`;
  if (isOnePage) return 'Scrape this page';
  return maxPages ? `Scrape up to ${counted(maxPages, 'page')}` : 'Scrape all pages';
}

/** Starts the run, once it has the access and the secrets that it needs. */
export function Launcher({ editing, plan, tab, tools, isChosen, onStarted }: LauncherProps): JSX.Element {
  const { options, draftId } = editing;
  const { run, isBusy, error } = useAction();
  const { place } = plan;
  // These questions hold the run that was asked for, which is no longer the previewed one after an edit or a move.
  const asked = JSON.stringify([
    tab.id,
    tab.url,
    editing.recipe.pages,
    editing.recipe.inputs,
    editing.recipe.hideUrl,
    place,
    options,
  ]);
  const [need, setNeed] = useOwned<AccessNeed>(asked);
  const [waiting, setWaiting] = useOwned<Recipe>(asked);
  const [wasRefused, setWasRefused] = useState(false);
  const [hasBadLimit, setHasBadLimit] = useState(false);
  /** The document in which the user has chosen to do without exact values. */
  const [skippedIn, setSkippedIn] = useState<string>();
  const isHere = place.kind === 'here';

  async function start(recipe: Recipe, secrets?: Record<string, string>): Promise<void> {
    if (secretInputs(recipe).length && !secrets) return setWaiting(recipe);
    const runId = await ask('start', {
      recipe,
      options: { ...(await withDraftDestination(options, recipe, editing.savedId)), cookieStore: tab.cookieStore },
      origin: { savedId: editing.savedId },
      secrets,
      tabId: isHere ? tab.id : undefined,
    });
    if (plan.recipe !== editing.recipe) editing.change(() => ({ recipe: plan.recipe }));
    onStarted({ runId, draftId });
    if (recipe.pages.some((page) => fileFields(page).length)) await oweFiles({ runId });
  }

  async function prepare(draft: Recipe, more: string[] = []): Promise<void> {
    const isRefused = faultyInput(editing) !== undefined;
    setWasRefused(isRefused);
    if (isRefused) return;
    const recipe = validateRecipe(JSON.parse(JSON.stringify(draft)));
    const urls = [...addressesOf(recipe), ...more];
    const reason = reasonForAccess(recipe, isHere);
    if (reason && !(await hasAccess(urls))) setNeed({ urls, reason, then: () => start(recipe) });
    else await start(recipe);
  }

  if (need) return <AccessRequest {...need} onClose={() => setNeed(undefined)} />;
  const isStartMeant = editing.isEntered && !editing.isRecorded;
  if (isChosen && place.kind === 'elsewhere' && place.addresses === 1 && !isStartMeant)
    return <StartQuestion editing={editing} tab={tab} start={place.first} />;
  if (waiting) {
    const onSubmit = (secrets: Record<string, string>): void => run(() => start(waiting, secrets))();
    return (
      <>
        {error && <Notice tone="error">{error}</Notice>}
        <SecretsForm names={secretInputs(waiting)} action="Start" onSubmit={onSubmit} />
      </>
    );
  }

  const first = pageAt(editing.recipe, 0);
  // The run would read this tab, without the values. Loading the address elsewhere might give another list.
  if (isHere && wantsData(first) && tools?.preview.data.needsReload && skippedIn !== tools.preview.document.id) {
    return (
      <ReloadForData tab={tab} preview={tools.preview} onSkip={() => setSkippedIn(tools.preview.document.id)}>
        Exact values of these rows are missing or out of date: the page fetched them while Gleaner was not looking.
      </ReloadForData>
    );
  }
  const hasColumns =
    tools?.columns.some(({ field }) => !field.omit) || Boolean(first.follow) || readsTables(first.rows);
  const showsRows = Boolean(tools?.preview.rows.length) && hasColumns && !tools?.isOfOtherList;
  const isOff = isBusy || hasBadLimit || !isChosen || (isHere && !showsRows);
  const faulty = wasRefused && faultyInput(editing);
  const isOnePage = isHere && !(tools?.editable ?? first).next && !first.follow;
  const pictures = tools?.preview.isList ? withPictureFiles(tools.editable, tools.columns) : undefined;
  return (
    <>
      {error && <Notice tone="error">{error}</Notice>}
      {faulty && <Notice tone="error">The values of “{faulty}”, at the top, are missing or wrong.</Notice>}
      <button class="primary large" disabled={isOff} onClick={run(() => prepare(plan.recipe))}>
        <Icon name="play" /> {scrapeLabel(options, isOnePage)}
      </button>
      <Limits editing={editing} onValidity={(isValid) => setHasBadLimit(!isValid)} />
      {isChosen && !isHere && <OtherStarts editing={editing} tab={tab} place={place} />}
      {pictures && (
        <button
          class="quiet slim"
          disabled={isOff}
          onClick={run(() => prepare(withPage(editing.recipe, 0, pictures.page), pictures.urls))}
        >
          <Icon name="download" /> Download all pictures
        </button>
      )}
    </>
  );
}
