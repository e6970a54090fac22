import { useState } from 'preact/hooks';
import { messageOf } from '../../utils/core/errors';
import type { PageSpec } from '../../utils/model/recipe/schema';
import { withPage } from '../../utils/ui/builder/levels';
import type { Editing } from './draft';

export interface PageEdit {
  /** Makes the change, or keeps why it cannot be made. */
  edit(make: () => PageSpec): void;
  editError?: string;
}

/** Edits one page of the draft. */
export function usePageEdit(change: Editing['change'], level: number): PageEdit {
  const [editError, setEditError] = useState<string>();
  function edit(make: () => PageSpec): void {
    try {
      const changed = make();
      change((draft) => ({ recipe: withPage(draft.recipe, level, changed) }));
      setEditError(undefined);
    } catch (error) {
      setEditError(messageOf(error));
    }
  }
  return { edit, editError };
}
