import type { JSX } from 'preact';
import type { PageTable } from '../../utils/model/table/page-table';
import { inputsIn, readableText, splitInputs } from '../../utils/model/table/readable';

const MAX_ROWS = 100;
const MAX_CELL_LENGTH = 300;

/** The first rows of a table, for a glance. */
export function RowsTable({ columns: given, rows, label }: PageTable & { label: string }): JSX.Element {
  const first = rows.slice(0, MAX_ROWS);
  const { columns, split } = splitInputs(given, inputsIn(given, first));
  const pageColumn = given.find(({ key, level }) => level < 0 && key === '_url');
  const shown = columns.flatMap(({ name, type }, i) => (name === pageColumn?.name ? [] : [{ name, type, i }]));
  return (
    <div class="rows" tabIndex={0} role="region" aria-label={label}>
      <table>
        <thead>
          <tr>
            {shown.map(({ name, type, i }) => (
              <th key={i} class={type === 'number' ? 'clip number' : 'clip'} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {first.map(split).map((row, index) => (
            <tr key={index}>
              {shown.map(({ type, i }) => {
                const text = readableText(row[i]).slice(0, MAX_CELL_LENGTH);
                // Every address of a site begins alike, so its end is what tells rows apart.
                const short = ['url', 'picture'].includes(type) ? text.replace(/^https?:\/\/[^/]+(?=\/.)/, '…') : text;
                return (
                  <td key={i} class={typeof row[i] === 'number' ? 'clip number' : 'clip'} title={text} dir="auto">
                    {short}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
