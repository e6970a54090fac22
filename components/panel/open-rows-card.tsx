import type { JSX } from 'preact';
import { pageAt } from '../../utils/model/recipe/levels';
import { rowPressOf, withoutRowPress } from '../../utils/ui/builder/presses';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import type { Editing } from './draft';
import { OpenedColumns } from './opened-columns';
import { usePageEdit } from './use-page-edit';

interface OpenRowsProps {
  editing: Editing;
  onStart: () => void;
  onChange: () => void;
}

/** Whether each row is opened by a click, and what is read then. */
export function OpenRowsCard({ editing, onStart, onChange }: OpenRowsProps): JSX.Element {
  const { recipe, level, examples, change } = editing;
  const press = rowPressOf(recipe, level);
  const { edit, editError } = usePageEdit(change, press?.level ?? level);
  if (!press) {
    return (
      <section class="card row" aria-label="Opened rows">
        <p class="muted grow">More behind a click?</p>
        <button onClick={onStart}>
          <Icon name="pointer" /> Open each row
        </button>
      </section>
    );
  }
  const page = pageAt(recipe, press.level);
  const undo = (): void => change((draft) => ({ recipe: withoutRowPress(draft.recipe, level, press.name) }));
  return (
    <section class="card stack" aria-label="Opened rows">
      <p>
        <strong>Each row is opened.</strong> {page.fields ? 'These columns are added:' : 'All that it shows is added.'}
      </p>
      {page.fields && <OpenedColumns page={page} examples={examples} edit={edit} />}
      {editError && <Notice tone="warning">{editError}</Notice>}
      <div class="row wrap">
        <button onClick={onChange}>
          <Icon name="pointer" /> Choose values
        </button>
        <button class="quiet danger" onClick={undo}>
          Do not open rows
        </button>
      </div>
    </section>
  );
}
