import { useState } from 'preact/hooks';
import { messageOf } from '../../utils/core/errors';
import { inFrame } from '../../utils/model/messages/frame-lists';
import type { PointerResult } from '../../utils/model/messages/pointing';
import { rowsSelectorOf } from '../../utils/model/recipe/fields';
import type { PageSpec } from '../../utils/model/recipe/schema';
import { addColumns, pinned } from '../../utils/ui/builder/columns';
import { withPage, withRows } from '../../utils/ui/builder/levels';
import { pickOrder } from '../../utils/ui/builder/pointing';
import { withRecorded } from '../../utils/ui/builder/steps';
import type { Editing } from './draft';
import type { PageTools } from './page-tools';
import { useLook } from './use-look';
import { usePointer, type Pointer } from './use-pointing';
import type { FrontTab } from './use-tab';
import { pageAt } from '../../utils/model/recipe/levels';

export interface Building {
  /** Undefined until the page has been looked at. */
  tools?: PageTools;
  pointer: Pointer;
  isLooking: boolean;
  /** Why the page could not be looked at, and why the last edit was refused. */
  lookError?: string;
  editError?: string;
  lookAgain(): void;
}

/** Joins the preview of a tab, what the user points at there, and the edits to the tab's page of the recipe. */
export function useBuilder(tab: FrontTab, { recipe, level, change }: Editing): Building {
  const page = pageAt(recipe, level);
  const [attempt, setAttempt] = useState(0);
  const [editError, setEditError] = useState<string>();
  const look = useLook(tab, page, attempt);
  const [best] = look.value?.tabLists.lists ?? [];
  const editable = look.value && pinned(page, look.value.preview, best && inFrame(best.frame, best.rows));

  function edit(make: () => PageSpec): void {
    try {
      const changed = make();
      change((draft) => ({ recipe: withPage(draft.recipe, level, changed) }));
      setEditError(undefined);
    } catch (error) {
      setEditError(messageOf(error));
    }
  }

  function take(finding: PointerResult): void {
    if (finding.found === 'list') edit(() => withRows(page, finding.rows));
    if (finding.found === 'control') edit(() => ({ ...page, next: { click: finding.select } }));
    if (finding.found === 'step') {
      const secretName = finding.isSecret ? finding.name || 'password' : undefined;
      change((draft) => ({ recipe: withRecorded(draft.recipe, level, finding.step, secretName) }));
    }
    if (finding.found !== 'column' || !look.value || !editable) return;
    const { columns, rows } = look.value.preview;
    const shown = new Map(columns.map(({ name }, i) => [name, rows[finding.row]?.[i]]));
    edit(() => addColumns(editable, finding.columns, shown));
  }

  const pointer = usePointer(tab, take);
  const pick: PageTools['pick'] = (goal) => {
    if (look.value && editable) pointer.start(pickOrder(goal, rowsSelectorOf(editable), look.value.tabLists));
  };
  const tools = look.value && editable && { ...look.value, page, editable, edit, pick };
  return {
    tools,
    pointer,
    isLooking: look.isLoading,
    lookError: look.error,
    editError,
    lookAgain: () => setAttempt(attempt + 1),
  };
}
