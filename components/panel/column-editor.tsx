import type { JSX } from 'preact';
import { isAddress, readsElement } from '../../utils/model/recipe/fields';
import type { FieldSpec, FieldType } from '../../utils/model/recipe/schema';
import type { ColumnView } from '../../utils/ui/builder/column-views';
import { changeField, moveField, retypeField } from '../../utils/ui/builder/columns';
import { Choice } from '../ui/choice';
import { IconButton } from '../ui/icon';
import { CleanUp } from './clean-up';
import { FileNaming } from './file-naming';
import type { PageTools } from './page-tools';

const TYPE_NAMES: Record<Exclude<FieldType, 'press'>, string> = {
  text: 'Text',
  multiline: 'Text with its line breaks',
  number: 'Number',
  date: 'Date',
  url: 'Link',
  file: 'File to download',
  article: 'Article',
  markdown: 'Markdown',
  html: 'HTML',
};

const DATE_ORDERS: [FieldSpec['dateOrder'] | '', string][] = [
  ['', 'Tell from the other dates'],
  ['dmy', '1 March: day first'],
  ['mdy', '3 January: month first'],
];

const DECIMAL_MARKS: [FieldSpec['decimal'] | '', string][] = [
  ['', 'Tell from the other numbers'],
  ['point', 'With a point: 1,234.50'],
  ['comma', 'With a comma: 1.234,50'],
];

/** One column's type, clean-up and place. */
export function ColumnEditor({ column, tools }: { column: ColumnView; tools: PageTools }): JSX.Element {
  const { name, field } = column;
  const { editable: page, columns, edit } = tools;
  const set = (key: 'dateOrder' | 'decimal', value: string): void =>
    edit(() => changeField(page, name, { [key]: value }));
  const isFixed = field.type === 'press' || Boolean(page.follow?.[name]);
  // A column that is known by its name, or comes from the page's data, has no markup to read otherwise.
  const isOffered = ([type]: [string, string]): boolean =>
    readsElement(field) || type === field.type || !['multiline', 'article', 'markdown', 'html'].includes(type);
  const typeNames = field.data ? { ...TYPE_NAMES, text: 'As in the page’s data' } : TYPE_NAMES;
  return (
    <div class="stack column-editor" role="group" aria-label={`Changes to ${name}`}>
      <div class="row bottom">
        <div class="grow">
          {!isFixed && (
            <Choice
              label="Type"
              value={field.type ?? 'text'}
              options={Object.entries(typeNames).filter(isOffered)}
              onChange={(type) => edit(() => retypeField(page, name, type as FieldType))}
            />
          )}
        </div>
        <IconButton
          icon="up"
          label={`Move ${name} up`}
          disabled={columns[0] === column}
          onClick={() => edit(() => moveField(page, name, -1))}
        />
        <IconButton
          icon="down"
          label={`Move ${name} down`}
          disabled={columns.at(-1) === column}
          onClick={() => edit(() => moveField(page, name, 1))}
        />
      </div>
      {field.data && (
        <p class="muted break">
          From <code>{field.data}</code> in the page’s data.
        </p>
      )}
      {field.type === 'file' && <FileNaming column={column} tools={tools} />}
      {field.type === 'date' && (
        <Choice
          label="01/03/2026 means"
          value={field.dateOrder ?? ''}
          options={DATE_ORDERS as [string, string][]}
          onChange={(order) => set('dateOrder', order)}
        />
      )}
      {field.type === 'number' && (
        <Choice
          label="The site writes decimals"
          value={field.decimal ?? ''}
          options={DECIMAL_MARKS as [string, string][]}
          onChange={(mark) => set('decimal', mark)}
        />
      )}
      {!isFixed && !isAddress(field) && <CleanUp column={column} tools={tools} />}
    </div>
  );
}
