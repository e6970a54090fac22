import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { counted } from '../../utils/core/words';
import { isPaired } from '../../utils/model/recipe/inputs';
import { likelyColumns, slotsOf, withRows } from '../../utils/ui/inputs/slots';
import { readTyped } from '../../utils/ui/inputs/typed';
import { ListBox } from '../inputs/list-box';
import { Choice } from '../ui/choice';
import type { Editing } from './draft';

/** Makes one search for each row of a spreadsheet, where the search has boxes or parameters to fill. */
export function RowsCard({ editing }: { editing: Editing }): JSX.Element | null {
  const { recipe, sheet = '', change, note } = editing;
  const [chosen, setChosen] = useState<Record<string, string>>({});
  const slots = slotsOf(recipe);
  const reading = useMemo(() => readTyped({ ...recipe, inputs: {} }, '', { kind: 'table', text: sheet }), [sheet]);
  if (!slots.length || Object.values(recipe.inputs ?? {}).some(isPaired)) return null;
  const { input, columns = [] } = reading;
  const rows = isPaired(input) ? input : [];
  const likely = { ...likelyColumns(slots, rows), ...chosen };
  const matches = Object.fromEntries(slots.map(({ id }) => [id, columns.find((one) => one === likely[id]) ?? '']));
  const used = Object.values(matches).filter(Boolean);
  const apply = (): void =>
    change((draft) => ({ recipe: withRows(draft.recipe, rows, matches), startsHere: false, isEntered: true }));
  return (
    <details class="card" open={Boolean(sheet) || undefined}>
      <summary>Search for each row of a spreadsheet</summary>
      <div class="stack">
        <ListBox
          label="Paste its cells, with the header"
          text={sheet}
          fault={sheet.trim() ? reading.fault?.cause : undefined}
          notes={reading.notes}
          onInput={(text) => note({ sheet: text })}
        />
        {rows.length > 0 &&
          slots.map(({ id, label, value }) => (
            <Choice
              key={id}
              label={label}
              value={matches[id]!}
              options={[
                ['', value ? `Keep “${value.slice(0, 40)}”` : 'Keep it empty'],
                ...columns.map((one): [string, string] => [one, `Column “${one}”`]),
              ]}
              onChange={(column) => setChosen({ ...chosen, [id]: column })}
            />
          ))}
        {rows.length > 0 && !used.length && <p class="muted">Choose where a column goes.</p>}
        {rows.length > 0 && (
          <button disabled={!used.length} onClick={apply}>
            Use {counted(rows.length, 'row')}
          </button>
        )}
      </div>
    </details>
  );
}
