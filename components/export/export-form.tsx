import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { capitalised } from '../../utils/core/words';
import { csvOptionsFor, SEPARATORS } from '../../utils/data/encode/csv';
import { FORMATS } from '../../utils/data/export/formats';
import type { ExportOptions, TableHead } from '../../utils/model/table/table';
import { Choice, Tick } from '../ui/choice';

interface ExportFormProps {
  head: TableHead;
  isBusy: boolean;
  onSave: (ending: string, options: ExportOptions) => void;
  onCopy: (options: ExportOptions) => void;
}

const DECIMALS: [string, string][] = [
  ['point', 'Point: 1.5'],
  ['comma', 'Comma: 1,5'],
];

const SPLITS: [string, string][] = [
  ['', 'One file'],
  ['book', 'One for each book'],
  ['chapter', 'One for each chapter'],
];

/** Every format, with the choices that it has. */
export function ExportForm({ head, isBusy, onSave, onCopy }: ExportFormProps): JSX.Element {
  const [chosen, setEnding] = useState('csv');
  const [options, setOptions] = useState<ExportOptions>(() => csvOptionsFor(navigator.language));
  const set = (change: ExportOptions): void => setOptions({ ...options, ...change });
  const formats = Object.entries(FORMATS).filter(([, { volume, needsMap }]) => (head.isMap ? !volume : !needsMap));
  // A search takes a map's trees off the list.
  const ending = formats.some(([one]) => one === chosen) ? chosen : 'csv';
  const columns = head.columns.filter(({ level }) => level >= 0).map(({ name }): [string, string] => [name, name]);
  const canNest = head.isMap ? ending === 'json' : ending.startsWith('json') && (head.levels?.length ?? 0) > 1;
  const isSeparated = ending === 'csv' || ending === 'tsv';
  // Excel files are always typed.
  const canType = !head.isMap && (isSeparated || ending.startsWith('json') || ending === 'sqlite');
  const typed = canType && options.typed;
  return (
    <div class="stack">
      <div class="pairs">
        <Choice
          label="Format"
          value={ending}
          options={formats.map(([one, { label }]) => [one, label])}
          onChange={setEnding}
        />
        {ending === 'csv' && (
          <Choice
            label="Separator"
            value={options.separator ?? SEPARATORS.comma}
            options={Object.entries(SEPARATORS).map(([name, sign]) => [sign, capitalised(name)])}
            onChange={(separator) => set({ separator })}
          />
        )}
        {isSeparated && (
          <Choice
            label="Decimal mark"
            value={options.decimal ?? 'point'}
            options={DECIMALS}
            onChange={(decimal) => set({ decimal: decimal as ExportOptions['decimal'] })}
          />
        )}
        {FORMATS[ending]?.volume && (
          <>
            <Choice
              label="Files"
              value={options.split ?? ''}
              options={SPLITS}
              onChange={(split) => set({ split: (split || undefined) as ExportOptions['split'] })}
            />
            <Choice
              label="Headings from"
              value={options.headings?.[0] ?? ''}
              options={[['', 'Automatic'], ...columns]}
              onChange={(name) => set({ headings: name ? [name] : undefined })}
            />
            <Choice
              label="Text from"
              value={options.body ?? ''}
              options={[['', 'Automatic'], ...columns]}
              onChange={(name) => set({ body: name || undefined })}
            />
          </>
        )}
      </div>
      {canType && (
        <Tick
          label="Prices as numbers, dates as 2026-05-03"
          isOn={Boolean(typed)}
          onChange={(isOn) => set({ typed: isOn })}
        />
      )}
      {isSeparated && (
        <Tick
          label="Keep a spreadsheet from running text as a formula"
          isOn={options.formulaGuard ?? true}
          onChange={(formulaGuard) => set({ formulaGuard })}
        />
      )}
      {canNest && (
        <Tick
          label="Nest rows under the row that led to them"
          isOn={Boolean(options.nested)}
          onChange={(nested) => set({ nested })}
        />
      )}
      <div class="pairs">
        <button
          aria-disabled={isBusy}
          onClick={() => onSave(ending, { ...options, typed, nested: canNest && options.nested })}
        >
          Save file
        </button>
        <button aria-disabled={isBusy} onClick={() => onCopy({ ...options, typed })}>
          Copy for a sheet
        </button>
      </div>
    </div>
  );
}
