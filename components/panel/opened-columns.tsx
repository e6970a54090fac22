import type { JSX } from 'preact';
import type { PageSpec } from '../../utils/model/recipe/schema';
import { removeField, renameField, shownFields } from '../../utils/ui/builder/columns';
import { exampleKey, withoutEmptyFields } from '../../utils/ui/builder/presses';
import { IconButton } from '../ui/icon';
import { TextField } from '../ui/text-field';

interface OpenedColumnsProps {
  page: PageSpec;
  examples?: Record<string, string>;
  edit: (change: () => PageSpec) => void;
}

/** The values that were pointed at in an opened row, to rename and remove. */
export const OpenedColumns = ({ page, examples, edit }: OpenedColumnsProps): JSX.Element => (
  <ul class="bare-list stack">
    {shownFields(page).map(([name, field]) => (
      <li class="stack column" key={name}>
        <div class="row">
          <TextField
            label={`Name of opened ${name}`}
            hidesLabel
            value={name}
            onCommit={(to) => edit(() => renameField(page, name, to))}
          />
          <IconButton
            icon="close"
            label={`Remove opened ${name}`}
            onClick={() => edit(() => withoutEmptyFields(removeField(page, name)))}
          />
        </div>
        <p class="clip muted example">{examples?.[exampleKey(page, field)]}</p>
      </li>
    ))}
  </ul>
);
