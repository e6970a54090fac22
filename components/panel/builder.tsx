import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { isWebAddress, siteOf } from '../../utils/core/urls';
import type { Finding } from '../../utils/model/messages/pointing';
import { rowsSelectorOf } from '../../utils/model/recipe/fields';
import { Starts } from '../../utils/model/recipe/starts';
import { PRIVATE_STORE } from '../../utils/model/run/cookie-store';
import { hasAccess } from '../../utils/ui/builder/access';
import { addressesIn, linkFields, withPictureFiles } from '../../utils/ui/builder/addresses';
import { withFollow, withPage } from '../../utils/ui/builder/levels';
import type { OpenRow } from '../../utils/ui/builder/opening';
import { listInFrame } from '../../utils/ui/builder/pointing';
import { withRowPress } from '../../utils/ui/builder/presses';
import { Loading, Notice } from '../ui/notice';
import { AccessRequest, type AccessNeed } from './access-request';
import { AdvancedCard } from './advanced-card';
import { ColumnsCard } from './columns-card';
import { CutOffOffer } from './cut-off-offer';
import { editingIn, type BuilderState } from './draft';
import { Launcher } from './launcher';
import { ListCard } from './list-card';
import { MapCard } from './map-card';
import { OpenRowsCard } from './open-rows-card';
import { PagerCard } from './pager-card';
import { PointingBar } from './pointing-bar';
import { EachQuestion, PressQuestion } from './questions';
import { RecipeBar, SampleBar } from './recipe-bar';
import { RecipeCard } from './recipe-card';
import { StartsCard } from './starts-card';
import { StepsCard } from './steps-card';
import { useBuilder } from './use-builder';
import type { Update } from './use-stored';
import type { FrontTab } from './use-tab';

interface BuilderProps {
  tab: FrontTab & { url: string };
  state: BuilderState;
  updateState: Update<BuilderState>;
  onStarted: (runId: number, site: string, wantsFiles: boolean) => void;
}

/** The tab that shows the first page, however many links were opened from it. */
const firstTab = (state: BuilderState, tabId: number): number =>
  state.samples[tabId] ? firstTab(state, state.samples[tabId].opener) : tabId;

/** The preview of a page with all that corrects it, above the button that runs it. */
export function Builder({ tab, state, updateState, onStarted }: BuilderProps): JSX.Element {
  const editing = editingIn(state, updateState, tab.id, tab.url);
  const { recipe, level, site, change } = editing;
  const { tools, pointer, isLooking, lookError, editError, lookAgain, question, dropQuestion } = useBuilder(
    tab,
    editing,
    openEachRow,
  );
  const [need, setNeed] = useState<AccessNeed>();

  /** Shows one page of a link column in a tab of its own, so that the list stays as the user has it. */
  async function openSample(field: string): Promise<void> {
    if (!tools) return;
    const url = addressesIn(tools.preview, field).find(isWebAddress) ?? tab.url;
    if (!(await hasAccess([url])))
      return setNeed({ urls: [url], reason: 'to open the pages that the rows link to', then: () => openSample(field) });
    const [followed, page] = withFollow(recipe, level, tools.editable, field);
    const isKnownSite = [...new Starts(recipe).sites(), ...(recipe.allow ?? [])].includes(siteOf(url));
    change(() => ({ recipe: isKnownSite ? followed : { ...followed, allow: [...(recipe.allow ?? []), siteOf(url)] } }));
    const container = tab.cookieStore && tab.cookieStore !== PRIVATE_STORE ? { cookieStoreId: tab.cookieStore } : {};
    const { id } = await browser.tabs.create({ url, openerTabId: tab.id, active: false, ...container });
    if (id === undefined) return;
    updateState((current) => ({
      ...current,
      samples: { ...current.samples, [id]: { site, page, field, opener: tab.id } },
    }));
    await browser.tabs.update(id, { active: true });
  }

  const rows = tools && rowsSelectorOf(tools.editable);
  const list = rows && listInFrame(rows, tools.tabLists);
  const columnNames = tools?.preview.columns.map(({ name }) => name) ?? [];

  function openRow(picked?: Pick<OpenRow, 'row' | 'rowText'>): void {
    if (list)
      updateState((current) => ({ ...current, openRow: { tabId: tab.id, url: tab.url, within: list, ...picked } }));
  }

  /** A control that needs confirmation gets here only after the user's yes. */
  function openEachRow({ select, row, rowText, needsConfirmation }: Finding<'opener'>): void {
    if (!tools) return;
    change((draft) => ({ recipe: withRowPress(draft.recipe, level, tools.editable, select, needsConfirmation) }));
    openRow({ row, rowText });
  }

  function record(): void {
    // The steps lead away from this address, and the run has to begin where they did.
    if (!level) change(() => ({ startsHere: false }));
    pointer.start({ order: 'record', list });
  }

  const isConfirming = question?.found === 'opener';
  const closedFrame = tools && !tools.preview.isList ? tools.tabLists.closedFrames.filter(isWebAddress) : [];
  const pictures = tools?.preview.isList ? withPictureFiles(tools.editable, tools.preview) : undefined;
  return (
    <>
      <main class="stack" aria-busy={isLooking}>
        {editing.sample ? (
          <SampleBar editing={editing} tabId={tab.id} />
        ) : (
          <RecipeBar editing={editing} url={tab.url} />
        )}
        {lookError && (
          <Notice tone="error">
            <p>This page could not be read: {lookError}</p>
            <button onClick={lookAgain}>Try again</button>
          </Notice>
        )}
        {!tools && !lookError && <Loading label="Looking for a list…" />}
        {closedFrame.length > 0 && (
          <AccessRequest urls={closedFrame} reason="to look for a list in the frame that this page embeds" />
        )}
        {tools && <ListCard {...tools} />}
        {tools && <CutOffOffer editing={editing} tools={tools} />}
        {list && <OpenRowsCard editing={editing} onStart={() => tools.pick('opener')} onChange={() => openRow()} />}
        {tools?.preview.isList && <PagerCard {...tools} />}
        {tools && (
          <ColumnsCard
            {...tools}
            links={linkFields(tools.editable, tools.preview)}
            onOpen={(field) => void openSample(field)}
          />
        )}
        <StepsCard
          editing={editing}
          columnNames={columnNames}
          isRecording={pointer.order?.order === 'record'}
          onRecord={record}
        />
        <StartsCard editing={editing} />
        <RecipeCard editing={editing} url={tab.url} />
        {!editing.sample && (
          <MapCard
            url={tab.url}
            options={{ ...editing.options, cookieStore: tab.cookieStore }}
            onStarted={(runId) => onStarted(runId, site, false)}
          />
        )}
        <AdvancedCard editing={editing} tools={tools} />
      </main>
      <footer class="stack">
        {editError && <Notice tone="warning">{editError}</Notice>}
        {question?.found === 'step' && (
          <EachQuestion editing={editing} recorded={question} columnNames={columnNames} onClose={dropQuestion} />
        )}
        {isConfirming && (
          <PressQuestion label={question.label} onYes={() => openEachRow(question)} onNo={dropQuestion} />
        )}
        {pointer.order && <PointingBar {...pointer} />}
        {!pointer.order && need && <AccessRequest {...need} onClose={() => setNeed(undefined)} />}
        {!pointer.order && !need && !isConfirming && (
          <Launcher
            editing={editing}
            tabId={firstTab(state, tab.id)}
            canRun={Boolean(tools?.preview.rows.length)}
            pictures={pictures && { recipe: withPage(recipe, level, pictures.page), urls: pictures.urls }}
            onStarted={(runId, wantsFiles) => onStarted(runId, site, wantsFiles)}
          />
        )}
      </footer>
    </>
  );
}
