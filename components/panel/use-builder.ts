import { useEffect, useState } from 'preact/hooks';
import { inFrame } from '../../utils/model/messages/frame-lists';
import type { Finding, PointerResult } from '../../utils/model/messages/pointing';
import { rowsSelectorOf } from '../../utils/model/recipe/fields';
import { pageAt } from '../../utils/model/recipe/levels';
import type { PageSpec, RowsSpec } from '../../utils/model/recipe/schema';
import { columnViews, withAllColumns } from '../../utils/ui/builder/column-views';
import { addColumns, pinned } from '../../utils/ui/builder/columns';
import { columnMarks } from '../../utils/ui/builder/draft-choice';
import { withList } from '../../utils/ui/builder/other-lists';
import { pickOrder } from '../../utils/ui/builder/pointing';
import { secretNameOf, withoutClicks, withRecorded } from '../../utils/ui/builder/steps';
import type { Editing } from './draft';
import type { PageTools } from './page-tools';
import { useLook, type Look } from './use-look';
import { useOwned } from './use-owned';
import { usePageEdit } from './use-page-edit';
import { usePointer, type Pointer } from './use-pointing';
import type { FrontTab } from './use-tab';

/** Whether to press a control that looks harmful, or whether a recorded click is meant for all like controls. */
export type Question = Finding<'opener'> | Finding<'step'>;

export interface Building {
  /** Undefined until the page has been looked at. */
  tools?: PageTools;
  pointer: Pointer;
  isLooking: boolean;
  /** The preview was made with the page as it is now, and not before the last edit. */
  isCurrent: boolean;
  /** Why the page could not be looked at, and why the last edit was refused. */
  lookError?: string;
  editError?: string;
  lookAgain(): void;
  /** What the user is asked about the last thing that they pointed at. */
  question?: Question;
  dropQuestion(): void;
}

type Shown = Pick<PageTools, 'editable' | 'rows' | 'columns' | 'isOfOtherList'>;

function shownBy(look: Look, page: PageSpec): Shown {
  const { preview, tabLists } = look;
  const { detectedRows } = preview;
  // A frame may have loaded after the page was surveyed. Its list is then left to detection.
  const frame = detectedRows && tabLists.frames[detectedRows.frameId];
  const exact = detectedRows && frame !== undefined ? inFrame(frame, detectedRows.rows) : undefined;
  const [best] = tabLists.lists;
  const detected = preview.isList ? (exact ?? (best && inFrame(best.frame, best.rows))) : undefined;
  const listOf = ({ rows }: PageSpec): RowsSpec | undefined => (rows === 'auto' ? detected : rows);
  const staysDetected = page.rows !== 'auto' || look.page.rows === 'auto';
  const isOfOtherList = !staysDetected || JSON.stringify(listOf(page)) !== JSON.stringify(listOf(look.page));
  const previewed = isOfOtherList ? look.page : page;
  const editable = pinned(previewed, preview, exact);
  return { editable, rows: listOf(previewed), columns: columnViews(editable, look), isOfOtherList };
}

/** Joins the preview of a tab, what the user points at there, and the edits to the tab's page of the recipe. */
export function useBuilder(
  tab: FrontTab,
  editing: Editing,
  isChosen: boolean,
  onOpener: (opener: Finding<'opener'>) => void,
): Building {
  const { recipe, level, change } = editing;
  const page = pageAt(recipe, level);
  const [attempt, setAttempt] = useState(0);
  const { edit, editError } = usePageEdit(change, level);
  const look = useLook(tab, isChosen ? page : undefined, attempt);
  const shown = look.value && shownBy(look.value, page);
  const shownPage = JSON.stringify([tab.id, tab.url, look.value?.preview.document.id]);
  const [pressQuestion, setPressQuestion] = useOwned<Question>(shownPage);
  // A recorded click may itself lead to another page, so its question belongs to where the steps led.
  const [stepQuestion, setStepQuestion] = useOwned<Question>(`${tab.id} ${editing.draftId}`);
  const isAtEndOfSteps = Boolean(level) || editing.ledTo?.url === tab.url;
  function setQuestion(asked: Question | undefined): void {
    setPressQuestion(asked?.found === 'opener' ? asked : undefined);
    setStepQuestion(asked?.found === 'step' ? asked : undefined);
  }
  const chooseList = (rows: RowsSpec | undefined): void => change((draft) => withList(draft, level, shown?.rows, rows));

  const isKept = editing.history.length > 0 || editing.isEdited;
  useEffect(() => {
    if (!isKept || level || !look.value?.url) return;
    const columns = look.value.preview.rows.length ? columnMarks(look.value.preview) : editing.seen?.columns;
    editing.note({ seen: { url: look.value.url, columns: columns ?? [] } });
  }, [look.value, isKept]);

  function takeStep(finding: Finding<'step'>): void {
    const { step, label } = finding;
    change(
      (draft) => ({
        recipe: withRecorded(withoutClicks(draft.recipe, level, finding.replaces), level, step, secretNameOf(finding)),
        examples: { ...draft.examples, ...(label && { [step.select ?? '']: label }) },
      }),
      step.do === 'type' ? step.select : undefined,
    );
  }

  function take(finding: PointerResult): void {
    const asksEach = finding.found === 'step' && finding.like;
    const asksFirst = finding.found === 'opener' && finding.needsConfirmation;
    setQuestion(asksEach || asksFirst ? finding : undefined);
    if (finding.found === 'opener' && !asksFirst) onOpener(finding);
    if (finding.found === 'list') chooseList(finding.rows);
    if (finding.found === 'control') edit(() => ({ ...page, next: { click: finding.select, like: finding.like } }));
    if (finding.found === 'step') takeStep(finding);
    if (finding.found !== 'column' || !shown) return;
    const values = new Map(shown.columns.map(({ name, values }) => [name, values[finding.row]]));
    edit(() => addColumns(shown.editable, finding.columns, values));
  }

  const pointer = usePointer(tab, take);
  const pick: PageTools['pick'] = (goal) => {
    setQuestion(undefined);
    if (look.value && shown) pointer.start(pickOrder(goal, rowsSelectorOf(shown), look.value.tabLists));
  };
  const tools = look.value && shown && { ...look.value, ...shown, page, edit, chooseList, pick };
  return {
    tools,
    pointer,
    isLooking: look.isLoading || !isChosen,
    isCurrent: JSON.stringify(look.value?.page) === JSON.stringify(withAllColumns(page)),
    lookError: look.error,
    editError,
    question: pressQuestion ?? (isAtEndOfSteps ? stepQuestion : undefined),
    dropQuestion: () => setQuestion(undefined),
    lookAgain: () => setAttempt(attempt + 1),
  };
}
