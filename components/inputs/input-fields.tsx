import type { JSX } from 'preact';
import { counted } from '../../utils/core/words';
import { readValueList } from '../../utils/model/input/lists';
import { ISO_FORMAT } from '../../utils/model/recipe/day-format';
import { isDateWindows } from '../../utils/model/recipe/inputs';
import type { DateWindows, Recipe } from '../../utils/model/recipe/schema';
import { membersUsed } from '../../utils/model/recipe/starts';
import { windowInWords, Windows } from '../../utils/model/recipe/windows';
import { columnFor, type Reading, type Typed, type TypedDates } from '../../utils/ui/inputs/typed';
import { Choice } from '../ui/choice';
import { Box } from './box';
import { ListBox } from './list-box';

const DAYS = ['today', 'yesterday', '7 days ago', '30 days ago', '1 year ago'];
const LENGTHS = ['1 day', '1 week', '1 month', '90 days', '1 year'];
const EXCLUDED: [string, string][] = [
  ['', 'Neither day'],
  ['end', 'The end day'],
  ['start', 'The start day'],
  ['both', 'Both days'],
];

interface FieldsProps<T> {
  recipe: Recipe;
  name: string;
  typed: T;
  reading: Reading;
  onType: (typed: Typed) => void;
}

function searchesInWords(input: DateWindows, used: string[]): string {
  const windows = new Windows(input, undefined, used.length ? used : undefined);
  const halved = windows.halves(windows.at(0)).length ? ' One that the site cuts off is split.' : '';
  return `${counted(windows.count, 'search', 'searches')}, for ${windowInWords(windows.whole)}.${halved}`;
}

function DateFields({ recipe, name, typed, reading: { input, fault }, onType }: FieldsProps<TypedDates>): JSX.Element {
  const box = (key: keyof DateWindows, label: string, suggestions?: string[], placeholder?: string): JSX.Element => (
    <Box
      {...{ label, suggestions, placeholder }}
      value={typed[key] ?? ''}
      fault={fault?.box === key ? fault.cause : undefined}
      onInput={(text) => onType({ ...typed, [key]: text })}
    />
  );
  return (
    <div class="stack" role="group" aria-label={`Dates of ${name}`}>
      <div class="pairs">
        {box('from', 'From', DAYS, '2025-01-31')}
        {box('to', 'To', DAYS, 'today')}
        {box('every', 'Length of a search', LENGTHS, 'all at once')}
        {box('format', 'Date format', undefined, ISO_FORMAT)}
      </div>
      <Choice
        label="The site's search excludes"
        value={typed.excludes ?? ''}
        options={EXCLUDED}
        onChange={(one) => onType({ ...typed, excludes: (one || undefined) as DateWindows['excludes'] })}
      />
      {isDateWindows(input) && <p class="muted">{searchesInWords(input, membersUsed(recipe, name))}</p>}
    </div>
  );
}

/** The boxes for one input of a recipe: words, dates or a table. */
export function InputFields({ typed, ...props }: FieldsProps<Typed>): JSX.Element {
  if (typed.kind === 'dates') return <DateFields {...props} typed={typed} />;
  const { recipe, name, reading, onType } = props;
  const { columns = [], input } = reading;
  const isTable = typed.kind === 'table';
  const unmatched = membersUsed(recipe, name).filter(
    (one) => columns.length && !columnFor(one, columns, { ...typed, matches: {} }),
  );
  return (
    <div class="stack">
      <ListBox
        label={isTable ? `Table “${name}”, with its header` : `Values of ${name}, one a line`}
        text={typed.text}
        fault={reading.fault?.cause}
        notes={reading.notes}
        onInput={(text) => onType({ ...typed, text })}
        fromFile={isTable ? undefined : (text, onNote) => readValueList(text, name, onNote).join('\n')}
      />
      {unmatched.map((member) => (
        <Choice
          key={member}
          label={`Column for “${member}”`}
          value={columnFor(member, columns, typed) ?? ''}
          options={[['', 'Choose…'], ...columns.map((one): [string, string] => [one, one])]}
          onChange={(column) => onType({ ...typed, matches: { ...typed.matches, [member]: column } })}
        />
      ))}
      {isTable && Array.isArray(input) && <p class="muted">{counted(input.length, 'row')}, and a search for each.</p>}
    </div>
  );
}
