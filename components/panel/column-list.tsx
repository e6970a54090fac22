import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../../utils/core/words';
import { sourceOf } from '../../utils/model/recipe/fields';
import { levelNamed, pageAt } from '../../utils/model/recipe/levels';
import { cellText } from '../../utils/model/table/table';
import { addressesIn, leadsToPages } from '../../utils/ui/builder/addresses';
import type { ColumnView } from '../../utils/ui/builder/column-views';
import { keepField, renameField, shownFields } from '../../utils/ui/builder/columns';
import { isOnSiteOf } from '../table/cell';
import { Tick } from '../ui/choice';
import { Icon } from '../ui/icon';
import { TextField } from '../ui/text-field';
import { ColumnEditor } from './column-editor';
import { Fullness, Samples } from './column-samples';
import { ContactsButton } from './contacts-button';
import type { Editing } from './draft';
import type { PageTools } from './page-tools';
import { outlineInPage } from './use-look';

const MAX_OUTLINED = 200;

interface ColumnListProps {
  tools: PageTools;
  editing: Editing;
  onOpen: (column: ColumnView) => void;
  onShowTable: () => void;
}

interface ColumnRowProps extends Omit<ColumnListProps, 'onShowTable'> {
  column: ColumnView;
  mayLoad: (url: string) => boolean;
}

function FollowButton({ tools, editing: { recipe }, column, onOpen }: ColumnRowProps): JSX.Element | null {
  const level = levelNamed(recipe, tools.editable.follow?.[column.name] ?? '');
  const isOffered = leadsToPages(column) && !column.field.omit;
  if (column.field.type === 'press' || (level < 0 && !isOffered)) return null;
  if (recipe.pages[level]?.contacts) return null;
  const names = level < 0 ? [] : shownFields(pageAt(recipe, level)).map(([name]) => name);
  return (
    <>
      <button class="quiet follow" title={`The pages that ${column.name} leads to`} onClick={() => onOpen(column)}>
        <Icon name={level < 0 ? 'open' : 'check'} />{' '}
        {level < 0 ? 'Add columns from its pages…' : 'Its pages are read too. Edit…'}
      </button>
      {names.length > 0 && <p class="muted break samples">From them: {names.join(', ')}</p>}
    </>
  );
}

function ColumnRow(props: ColumnRowProps): JSX.Element {
  const { column, tools, mayLoad } = props;
  const { name, field, written } = column;
  const { editable: page, edit } = tools;
  const [isOpen, setIsOpen] = useState(false);
  const show = (): void =>
    outlineInPage({
      select: field.select,
      values: written.slice(0, MAX_OUTLINED).flat().map(cellText).filter(Boolean),
    });
  const hide = (): void => outlineInPage(null);
  return (
    <li
      class={field.omit ? 'column-row left-out' : 'column-row'}
      onMouseEnter={show}
      onMouseLeave={hide}
      onFocusIn={show}
      onFocusOut={hide}
    >
      <div class="row">
        <input
          type="checkbox"
          aria-label={`Keep ${name}`}
          checked={!field.omit}
          onChange={() => edit(() => keepField(page, name, Boolean(field.omit)))}
        />
        <TextField
          label={`Name of ${name}`}
          class="in-place"
          hidesLabel
          isReplaced
          value={name}
          onCommit={(to) => edit(() => renameField(page, name, to))}
        />
        {tools.preview.isList && <Fullness column={column} />}
        <button
          class="quiet slim"
          aria-label={`Change ${name}`}
          title="Clean up, retype or move"
          aria-expanded={isOpen}
          onClick={() => setIsOpen(!isOpen)}
        >
          <Icon name={isOpen ? 'up' : 'down'} />
        </button>
      </div>
      <Samples column={column} mayLoad={mayLoad} />
      {isOpen && <ColumnEditor column={column} tools={tools} />}
      <FollowButton {...props} />
      <ContactsButton {...props} />
    </li>
  );
}

/** A key that lasts through renaming and moving, so that the keyboard stays with its column. */
function keyOf(column: ColumnView, columns: ColumnView[]): string {
  const source = sourceOf(column.field);
  return `${source}${columns.filter(({ field }) => sourceOf(field) === source).indexOf(column)}`;
}

/** Every column at once, with its values. */
export function ColumnList({ onShowTable, ...props }: ColumnListProps): JSX.Element {
  const { columns, preview, editable, edit, isOfOtherList } = props.tools;
  const [loadsAll, setLoadsAll] = useState(false);
  useEffect(() => () => outlineInPage(null), []);
  const mayLoad = (url: string): boolean => loadsAll || isOnSiteOf(url, preview.document.url);
  const hasHeldPictures = columns.some((column) => column.isPicture && !addressesIn(column).every(mayLoad));
  const kept = columns.filter(({ field }) => !field.omit).length;
  return (
    <div class="stack" inert={isOfOtherList}>
      <div class="row">
        <p class="muted grow">
          {kept < columns.length && `${kept} of `}
          {counted(columns.length, 'column')}
        </p>
        <button class="quiet slim follow" disabled={!kept} onClick={onShowTable}>
          <Icon name="table" /> See as a table
        </button>
      </div>
      <ul class="bare-list columns" aria-label="Columns">
        {columns.map((column) => (
          <ColumnRow key={keyOf(column, columns)} {...props} column={column} mayLoad={mayLoad} />
        ))}
      </ul>
      {hasHeldPictures && (
        <button class="quiet slim follow" onClick={() => setLoadsAll(true)}>
          Show pictures from other sites
        </button>
      )}
      <Tick
        label="Add columns that only other pages have"
        isOn={editable.moreFields === 'auto'}
        onChange={(isOn) => edit(() => ({ ...editable, moreFields: isOn ? 'auto' : 'offer' }))}
      />
      {editable.moreFields === 'offer' && <p class="muted">If there are any, the result offers them.</p>}
    </div>
  );
}
