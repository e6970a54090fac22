import { addCell, type Field, type Fields } from '../fields/field-values';
import { OLD_PRICE_KEY } from './merged';
import { isAside } from './set-aside';
import { inRowOrder, type Tidying } from './tidying';

export const RARE_KEY = '@rare';

// On a shorter page, one row is not rare.
const MIN_RECORDS = 5;
const RARE_SHARE = 0.1;
// One rare field, such as a badge, is clearer in a column of its own.
const MIN_RARE_FIELDS = 2;

/** Gathers the values that few rows have in one field, so that an odd row adds one column and loses nothing. */
export function withRareGathered(fields: Field[], { records, knownKeys, memory, selected }: Tidying): Field[] {
  const rare = (memory.rare ??= {});
  const most = records.length < MIN_RECORDS ? 0 : Math.max(1, records.length * RARE_SHARE);
  const isRare = ({ key, cells, isTabular, acts }: Field): boolean =>
    cells.size <= most && !isTabular && !acts && !knownKeys.has(key) && !isAside(key) && key !== OLD_PRICE_KEY;
  const fresh = fields.filter((field) => isRare(field) && !Object.hasOwn(rare, field.key));
  if (selected.has(RARE_KEY)) return fields;
  if (fresh.length + Object.keys(rare).length >= MIN_RARE_FIELDS)
    for (const { key, given, kind } of fresh) rare[key] = given && kind === 'text' ? `${given}: ` : '';
  const gathered: Fields = new Map();
  for (const { key, cells } of fields.filter((field) => Object.hasOwn(rare, field.key))) {
    for (const [row, { value, element, isUnsure }] of cells)
      addCell(gathered, { key: RARE_KEY, kind: 'text', given: 'other' }, row, {
        value: rare[key] + value,
        element,
        isUnsure,
      });
  }
  const other = gathered.get(RARE_KEY);
  if (!other) return fields;
  for (const cell of other.cells.values()) cell.value = [...new Set([cell.value, ...(cell.more ?? [])])].join(' | ');
  return [...fields.filter(({ key }) => !Object.hasOwn(rare, key)), { ...other, cells: inRowOrder(other.cells) }];
}
