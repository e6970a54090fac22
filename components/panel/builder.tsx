import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { isWebAddress, siteOf } from '../../utils/core/urls';
import type { Finding } from '../../utils/model/messages/pointing';
import { readsTables, rowsSelectorOf } from '../../utils/model/recipe/fields';
import { Starts } from '../../utils/model/recipe/starts';
import { PRIVATE_STORE } from '../../utils/model/run/cookie-store';
import { hasAccess } from '../../utils/ui/builder/access';
import { addressesIn } from '../../utils/ui/builder/addresses';
import type { ColumnView } from '../../utils/ui/builder/column-views';
import { withFollow } from '../../utils/ui/builder/levels';
import type { OpenRow } from '../../utils/ui/builder/opening';
import { planOf } from '../../utils/ui/builder/plan';
import { listInFrame } from '../../utils/ui/builder/pointing';
import { withRowPress } from '../../utils/ui/builder/presses';
import { DateOffer } from '../inputs/date-offer';
import { Loading, Notice } from '../ui/notice';
import { UnfinishedTextContext } from '../ui/unfinished-text';
import { AccessRequest, type AccessNeed } from './access-request';
import { AdvancedCard } from './advanced-card';
import { ClickOffers } from './click-offers';
import { editingIn, type BuilderState } from './draft';
import { FileOffer } from './file-offer';
import { InputsCard } from './inputs-card';
import { Launcher, type Started } from './launcher';
import { ListCard } from './list-card';
import { ListQuestion } from './list-question';
import { MapCard } from './map-card';
import { OpenRowsCard } from './open-rows-card';
import { PagerCard } from './pager-card';
import { PointingBar } from './pointing-bar';
import { EachQuestion, PressQuestion } from './questions';
import { RecipeBar } from './recipe-bar';
import { RecipeCard } from './recipe-card';
import { RowsCard } from './rows-card';
import { BackToList, SampleBar } from './sample-bar';
import { SharedEdits } from './shared-edits';
import { SiteChanged } from './site-changed';
import { StartsCard } from './starts-card';
import { StepsCard } from './steps-card';
import { TablesCard, TablesOffer } from './tables-card';
import { useBuilder } from './use-builder';
import { useDraftChoice } from './use-draft-choice';
import { useOwned } from './use-owned';
import { useRecording } from './use-recording';
import type { Update } from './use-stored';
import type { FrontTab } from './use-tab';
import { useUnfinishedText } from './use-unfinished-text';

interface BuilderProps {
  tab: FrontTab & { url: string };
  state: BuilderState;
  updateState: Update<BuilderState>;
  onStarted: (started: Started) => void;
}

/** The preview of a page with all that corrects it, above the button that runs it. */
export function Builder({ tab, state, updateState, onStarted }: BuilderProps): JSX.Element {
  const recordingTab = useRef<number | undefined>(undefined);
  const isChosen = useDraftChoice(tab, state, updateState, () => recordingTab.current === tab.id);
  const editing = editingIn(state, updateState, tab.id, tab);
  const { recipe, level, draftId, sample, change } = editing;
  const building = useBuilder(tab, editing, isChosen, openEachRow);
  const { tools, pointer, isLooking, lookError, editError, question, dropQuestion } = building;
  const [need, setNeed] = useOwned<AccessNeed>(`${tab.id} ${tab.url}`);
  const shown = isChosen && !sample ? tools : undefined;
  const documentId = shown?.preview.document.id;
  const endRecording = useRecording(tab, editing, recordingTab, documentId);
  const unfinished = useUnfinishedText(editing, tab.url, isChosen && building.isCurrent && !isLooking);
  const plan = useMemo(
    () => planOf(editing, tab.url, shown),
    [
      recipe,
      editing.visit,
      editing.ledTo,
      editing.opened,
      editing.startsHere,
      editing.isRecorded,
      tab.url,
      shown?.preview,
    ],
  );

  /** Shows one page of a link column in a tab of its own, so that the list stays as the user has it. */
  async function openSample(column: ColumnView): Promise<void> {
    if (!tools) return;
    const [url = tab.url] = addressesIn(column);
    const other = addressesIn(column).find((one) => one !== url && siteOf(one) === siteOf(url));
    const second = other ? { url: other, from: tab.url, cookieStore: tab.cookieStore } : undefined;
    const reason = 'to open the pages that the rows link to';
    if (!(await hasAccess([url]))) return setNeed({ urls: [url], reason, then: () => openSample(column) });
    const [followed, page] = withFollow(recipe, level, tools.editable, column.name);
    const isKnownSite = [...new Starts(recipe).sites(), ...(recipe.allow ?? [])].includes(siteOf(url));
    change(() => ({ recipe: isKnownSite ? followed : { ...followed, allow: [...(recipe.allow ?? []), siteOf(url)] } }));
    const container = tab.cookieStore && tab.cookieStore !== PRIVATE_STORE ? { cookieStoreId: tab.cookieStore } : {};
    const { id } = await browser.tabs.create({ url, openerTabId: tab.id, active: false, ...container });
    if (id === undefined) return;
    updateState((current) => ({
      ...current,
      samples: { ...current.samples, [id]: { draftId, page, field: column.name, opener: tab.id, second } },
    }));
    await browser.tabs.update(id, { active: true });
  }

  const rows = tools && rowsSelectorOf(tools);
  const list = rows && listInFrame(rows, tools.tabLists);
  const columnNames = tools?.columns.map(({ name }) => name) ?? [];

  function openRow(picked?: Pick<OpenRow, 'row' | 'rowText'>): void {
    const { id: tabId, url, title } = tab;
    if (list) updateState((current) => ({ ...current, openRow: { tabId, url, title, within: list, ...picked } }));
  }

  /** A control that needs confirmation gets here only after the user's yes. */
  function openEachRow({ select, row, rowText, needsConfirmation }: Finding<'opener'>): void {
    if (!tools) return;
    change((draft) => ({ recipe: withRowPress(draft.recipe, level, tools.editable, select, needsConfirmation) }));
    openRow({ row, rowText });
  }

  function record(): void {
    // The steps lead away from this address, and the run has to begin where they did.
    if (!level) change(() => ({ startsHere: false, isRecorded: true }));
    recordingTab.current = tab.id;
    pointer.start({ order: 'record', list });
  }

  function stopPointing(): void {
    endRecording();
    pointer.stop();
  }

  const isAtStart = plan.place.kind === 'here' || plan.place.kind === 'own';
  const isBlank = building.isCurrent && !isLooking && tools?.columns.length === 0 && !readsTables(tools.rows);
  const showsTables = readsTables(tools?.rows);
  const isConfirming = question?.found === 'opener';
  const isAsking = Boolean(pointer.order ?? need) || isConfirming;
  const closedFrame = tools && !tools.preview.isList ? tools.tabLists.closedFrames.filter(isWebAddress) : [];
  // The footer comes first for the keyboard, so that Scrape is near however many columns there are.
  return (
    <UnfinishedTextContext.Provider value={unfinished}>
      <footer class="stack">
        {editError && <Notice tone="warning">{editError}</Notice>}
        {question?.found === 'step' && (
          <EachQuestion editing={editing} recorded={question} columnNames={columnNames} onClose={dropQuestion} />
        )}
        {isConfirming && (
          <PressQuestion label={question.label} onYes={() => openEachRow(question)} onNo={dropQuestion} />
        )}
        {pointer.order && <PointingBar {...pointer} stop={stopPointing} />}
        {!pointer.order && need && <AccessRequest {...need} onClose={() => setNeed(undefined)} />}
        {!isAsking && sample && <BackToList sample={sample} tabId={tab.id} editing={editing} isBlank={isBlank} />}
        {!isAsking && !sample && (
          <Launcher editing={editing} plan={plan} tab={tab} tools={tools} isChosen={isChosen} onStarted={onStarted} />
        )}
      </footer>
      <main class="stack" aria-busy={isLooking} inert={!isChosen}>
        {sample ? (
          <SampleBar editing={editing} sample={sample} tabId={tab.id} />
        ) : (
          <RecipeBar editing={editing} tab={tab} onStarted={(runId) => onStarted({ runId })} />
        )}
        {isChosen && !sample && <SharedEdits editing={editing} url={tab.url} />}
        {lookError && (
          <Notice tone="error">
            <p>This page could not be read: {lookError}</p>
            <button onClick={building.lookAgain}>Try again</button>
          </Notice>
        )}
        {!sample && <InputsCard editing={editing} />}
        {isChosen && !sample && !pointer.order && (
          <DateOffer
            class="offer"
            recipe={recipe}
            reason="This search has dates. Gleaner can ask for any days, a few at a time."
            onTake={(windowed) => change(() => ({ recipe: windowed, startsHere: false, isEntered: true }))}
          />
        )}
        {!tools && !lookError && <Loading label="Looking for a list…" />}
        {closedFrame.length > 0 && (
          <AccessRequest urls={closedFrame} reason="to look for a list in the frame that this page embeds" />
        )}
        {shown && isAtStart && building.isCurrent && <SiteChanged key={documentId} editing={editing} tools={shown} />}
        {tools && <ListQuestion tools={tools} />}
        {tools && <ClickOffers editing={editing} tools={tools} />}
        {tools && !showsTables && <FileOffer tools={tools} />}
        {tools && <TablesOffer tools={tools} />}
        {tools && showsTables && <TablesCard tools={tools} />}
        {tools && !showsTables && (
          <ListCard tools={tools} editing={editing} tab={tab} onOpen={(column) => void openSample(column)} />
        )}
        {tools && !showsTables && (tools.preview.isList || tools.editable.next) && (
          <PagerCard {...tools} cookieStore={tab.cookieStore} />
        )}
        {list && <OpenRowsCard editing={editing} onStart={() => tools.pick('opener')} onChange={() => openRow()} />}
        <StepsCard
          editing={editing}
          columnNames={columnNames}
          isRecording={pointer.order?.order === 'record'}
          onRecord={record}
        />
        {!sample && <RowsCard key={draftId} editing={editing} />}
        {!sample && <StartsCard editing={editing} />}
        {!sample && <RecipeCard editing={editing} recipe={plan.recipe} url={tab.url} tabId={tab.id} />}
        {!sample && (
          <MapCard
            url={tab.url}
            options={{ ...editing.options, cookieStore: tab.cookieStore }}
            onStarted={(runId) => onStarted({ runId })}
          />
        )}
        <AdvancedCard editing={editing} tools={tools} />
      </main>
    </UnfinishedTextContext.Provider>
  );
}
