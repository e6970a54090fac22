import type { JSX } from 'preact';
import { fieldsOf } from '../../utils/model/recipe/fields';
import type { FieldType } from '../../utils/model/recipe/schema';
import {
  moveField,
  removeField,
  renameField,
  retypeField,
  shownFields,
  type Field,
} from '../../utils/ui/builder/columns';
import { Icon, IconButton } from '../ui/icon';
import { TextField } from '../ui/text-field';
import type { PageTools } from './page-tools';

const TYPE_NAMES: Record<Exclude<FieldType, 'press'>, string> = {
  text: 'Text',
  multiline: 'Lines',
  number: 'Number',
  date: 'Date',
  url: 'Link',
  file: 'File',
  article: 'Article',
  markdown: 'Markdown',
  html: 'HTML',
};

interface ColumnsProps extends PageTools {
  /** The link columns whose pages can be opened. */
  links: string[];
  onOpen: (field: string) => void;
}

function ColumnRow({
  editable: page,
  edit,
  links,
  onOpen,
  field: [name, field],
}: ColumnsProps & { field: Field }): JSX.Element {
  const names = shownFields(page).map(([one]) => one);
  return (
    <li class="stack column">
      <div class="row">
        <TextField
          label={`Name of ${name}`}
          hidesLabel
          value={name}
          onCommit={(to) => edit(() => renameField(page, name, to))}
        />
        <select
          hidden={field.type === 'press'}
          aria-label={`Type of ${name}`}
          value={field.type ?? 'text'}
          onChange={({ currentTarget }) => edit(() => retypeField(page, name, currentTarget.value as FieldType))}
        >
          {Object.entries(TYPE_NAMES).map(([type, label]) => (
            <option key={type} value={type}>
              {label}
            </option>
          ))}
        </select>
        <div class="row stepper">
          <IconButton
            icon="up"
            label={`Move ${name} up`}
            disabled={names[0] === name}
            onClick={() => edit(() => moveField(page, name, -1))}
          />
          <IconButton
            icon="down"
            label={`Move ${name} down`}
            disabled={names.at(-1) === name}
            onClick={() => edit(() => moveField(page, name, 1))}
          />
          <IconButton icon="close" label={`Remove ${name}`} onClick={() => edit(() => removeField(page, name))} />
        </div>
      </div>
      {links.includes(name) && <OpenLink name={name} isFollowed={Boolean(page.follow?.[name])} onOpen={onOpen} />}
    </li>
  );
}

const OpenLink = ({
  name,
  isFollowed,
  onOpen,
}: {
  name: string;
  isFollowed: boolean;
  onOpen: ColumnsProps['onOpen'];
}): JSX.Element => (
  <button class="quiet follow" title={`The pages that ${name} leads to`} onClick={() => onOpen(name)}>
    <Icon name={isFollowed ? 'check' : 'open'} />{' '}
    {isFollowed ? 'Its pages are read too. Edit…' : 'Add columns from its pages…'}
  </button>
);

/** Rename, retype, reorder and remove, and go on to the pages that a column links to. */
export function ColumnsCard(props: ColumnsProps): JSX.Element | null {
  const fields = shownFields(props.editable);
  const isHiddenLink = (name: string): boolean =>
    !fields.some(([one]) => one === name) && new Map(fieldsOf(props.editable)).get(name)?.type !== 'press';
  const hiddenLinks = Object.keys(props.editable.follow ?? {}).filter(isHiddenLink);
  if (!fields.length && !hiddenLinks.length) return null;
  return (
    <details class="card" open>
      <summary>Columns</summary>
      <ul class="bare-list stack">
        {fields.map((field) => (
          <ColumnRow key={field[0]} {...props} field={field} />
        ))}
        {hiddenLinks.map((name) => (
          <li key={name}>
            <OpenLink name={name} isFollowed onOpen={props.onOpen} />
          </li>
        ))}
      </ul>
    </details>
  );
}
