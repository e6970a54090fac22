import { useEffect, useState } from 'preact/hooks';
import { InputError } from '../../utils/core/errors';
import type { Finding, PickedColumn, PointerResult } from '../../utils/model/messages/pointing';
import { pageAt } from '../../utils/model/recipe/levels';
import type { PageSpec } from '../../utils/model/recipe/schema';
import { addColumns, shownFields } from '../../utils/ui/builder/columns';
import { pressRow, type OpenRow } from '../../utils/ui/builder/opening';
import { exampleKey, type RowPress } from '../../utils/ui/builder/presses';
import type { Editing } from './draft';
import { usePageEdit, type PageEdit } from './use-page-edit';
import { usePointer, type Pointer } from './use-pointing';
import type { FrontTab } from './use-tab';

const MAX_EXAMPLE_LENGTH = 300;

export interface OpenRowTools extends PageEdit {
  /** The page that reads what the row opened. */
  page: PageSpec;
  /** What is read if nothing is pointed at. Null until something has opened. */
  detected: Finding<'opened'>['values'];
  pointer: Pointer;
  startPointing(): void;
}

/** Presses the row once, and takes the values that the user points at in what it opened. */
export function useOpenRow(
  tab: FrontTab,
  open: OpenRow,
  editing: Editing,
  press: RowPress,
  note: (facts: Partial<OpenRow>) => void,
): OpenRowTools {
  const { recipe, examples, change } = editing;
  const page = pageAt(recipe, press.level);
  const { edit, editError } = usePageEdit(change, press.level);
  const [detected, setDetected] = useState<OpenRowTools['detected']>(null);

  function add(columns: PickedColumn[]): void {
    // Two values of one row may be equal, so a column is known again by its source and not by its text.
    const known = shownFields(page).flatMap(([name, field]) => {
      const same = columns.find((column) => exampleKey(page, column.field) === exampleKey(page, field));
      return same ? [{ name, same }] : [];
    });
    const fresh = columns.filter((column) => !known.some(({ same }) => same === column));
    edit(() => {
      if (!fresh.length) throw new InputError(`That is already the column "${known[0]?.name}".`);
      return addColumns(page, fresh, new Map());
    });
    const seen = columns.map(({ field, sample }): [string, string] => [
      exampleKey(page, field),
      sample.slice(0, MAX_EXAMPLE_LENGTH),
    ]);
    change(() => ({ examples: { ...examples, ...Object.fromEntries(seen) } }));
  }

  function take(finding: PointerResult): void {
    if (finding.found === 'opened') setDetected(finding.values);
    if (finding.found === 'opened' && finding.changed !== undefined) note({ changed: finding.changed });
    if (finding.found === 'column') add(finding.columns);
  }

  const pointer = usePointer(tab, take);
  const startPointing = (): void =>
    pointer.start({ order: 'pick', goal: 'opened', within: open.within, rowText: open.rowText });

  useEffect(() => {
    // The panel may come back to a row that it has pressed already.
    if (open.isPressed) return startPointing();
    note({ isPressed: true });
    pressRow(open, press.field).then(startPointing, startPointing);
  }, []);

  return { page, detected, pointer, startPointing, edit, editError };
}
