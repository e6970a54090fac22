import { useState } from 'preact/hooks';
import { inFrame } from '../../utils/model/messages/frame-lists';
import type { Finding, PointerResult } from '../../utils/model/messages/pointing';
import { rowsSelectorOf } from '../../utils/model/recipe/fields';
import { addColumns, pinned } from '../../utils/ui/builder/columns';
import { withRows } from '../../utils/ui/builder/levels';
import { pickOrder } from '../../utils/ui/builder/pointing';
import { withRecorded } from '../../utils/ui/builder/steps';
import type { Editing } from './draft';
import type { PageTools } from './page-tools';
import { useLook } from './use-look';
import { usePageEdit } from './use-page-edit';
import { usePointer, type Pointer } from './use-pointing';
import type { FrontTab } from './use-tab';
import { pageAt } from '../../utils/model/recipe/levels';

/** Whether to press a control that looks harmful, or whether a recorded click is meant for all like controls. */
export type Question = Finding<'opener'> | Finding<'step'>;

export interface Building {
  /** Undefined until the page has been looked at. */
  tools?: PageTools;
  pointer: Pointer;
  isLooking: boolean;
  /** Why the page could not be looked at, and why the last edit was refused. */
  lookError?: string;
  editError?: string;
  lookAgain(): void;
  /** What the user is asked about the last thing that they pointed at. */
  question?: Question;
  dropQuestion(): void;
}

/** Joins the preview of a tab, what the user points at there, and the edits to the tab's page of the recipe. */
export function useBuilder(
  tab: FrontTab,
  { recipe, level, change }: Editing,
  onOpener: (opener: Finding<'opener'>) => void,
): Building {
  const page = pageAt(recipe, level);
  const [attempt, setAttempt] = useState(0);
  const { edit, editError } = usePageEdit(change, level);
  const [question, setQuestion] = useState<Question>();
  const look = useLook(tab, page, attempt);
  const [best] = look.value?.tabLists.lists ?? [];
  const editable = look.value && pinned(page, look.value.preview, best && inFrame(best.frame, best.rows));

  function take(finding: PointerResult): void {
    const asksEach = finding.found === 'step' && finding.like;
    const asksFirst = finding.found === 'opener' && finding.needsConfirmation;
    setQuestion(asksEach || asksFirst ? finding : undefined);
    if (finding.found === 'opener' && !asksFirst) onOpener(finding);
    if (finding.found === 'list') edit(() => withRows(page, finding.rows));
    if (finding.found === 'control') edit(() => ({ ...page, next: { click: finding.select } }));
    if (finding.found === 'step') {
      const secretName = finding.isSecret ? finding.name || 'password' : undefined;
      const { step, like } = finding;
      // The label of harmful controls may be another one's than the one that was clicked.
      const label = like?.label && !like.needsConfirmation ? { [step.select ?? '']: like.label } : {};
      change((draft) => ({
        recipe: withRecorded(draft.recipe, level, step, secretName),
        examples: { ...draft.examples, ...label },
      }));
    }
    if (finding.found !== 'column' || !look.value || !editable) return;
    const { columns, rows } = look.value.preview;
    const shown = new Map(columns.map(({ name }, i) => [name, rows[finding.row]?.[i]]));
    edit(() => addColumns(editable, finding.columns, shown));
  }

  const pointer = usePointer(tab, take);
  const pick: PageTools['pick'] = (goal) => {
    setQuestion(undefined);
    if (look.value && editable) pointer.start(pickOrder(goal, rowsSelectorOf(editable), look.value.tabLists));
  };
  const tools = look.value && editable && { ...look.value, page, editable, edit, pick };
  return {
    tools,
    pointer,
    isLooking: look.isLoading,
    lookError: look.error,
    editError,
    question,
    dropQuestion: () => setQuestion(undefined),
    lookAgain: () => setAttempt(attempt + 1),
  };
}
