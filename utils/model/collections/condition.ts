import { InputError } from '../../core/errors';
import { z } from '../../core/zod';
import { toDate } from '../convert/date';
import { toNumber } from '../convert/number';
import { isFilled } from '../recipe/fields';
import type { Value } from '../run/types';
import type { Column, Row } from '../table/columns';
import { keptRows } from '../table/kept-rows';
import type { ShownTable } from '../table/shown';
import { cellText, type Table } from '../table/table';

export const OPERATORS = ['=', '!=', '<', '<=', '>', '>=', 'contains'] as const;

export const conditionSchema = z.strictObject({
  column: z.string().min(1),
  operator: z.enum(OPERATORS),
  value: z.string(),
});

export type Condition = z.infer<typeof conditionSchema>;
type Operator = Condition['operator'];
type Named = Pick<Column, 'name'> & Partial<Pick<Column, 'type'>>;

// Any run of such signs is taken, so that `==` or `=>` is refused and not read as `=` and a value.
const OPERATOR = /[<>=!~]+|(?<=\s)contains(?=\s|$)/i;
const PLAIN_NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)$/;
const ISO_DATE = /^\d{4}-\d\d(?:-\d\d|$)/;
// A column of prices may have a few like "on request".
const MOST = 0.8;
const USAGE = `Write a column, one of ${OPERATORS.join(' ')}, and a value, such as "price < 2".`;

/** With `columns`, a column's name may itself hold an operator. */
export function parseCondition(text: string, columns: Named[] = []): Condition {
  const given = text.trim();
  const known = columns
    .filter(({ name }) => given.startsWith(name) && OPERATOR.test(given.slice(name.length)))
    .reduce((longest, { name }) => Math.max(longest, name.length), 0);
  const found = OPERATOR.exec(given.slice(known));
  const column = found && given.slice(0, known + found.index).trim();
  if (!found || !column) throw new InputError(`"${text}" is not a condition. ${USAGE}`);
  const operator = OPERATORS.find((one) => one === found[0].toLowerCase());
  if (!operator) throw new InputError(`"${found[0]}" in "${text}" is not an operator. ${USAGE}`);
  const value = given.slice(known + found.index + operator.length).trim();
  if (!value && operator !== '=' && operator !== '!=') throw new InputError(`"${text}" has no value. ${USAGE}`);
  return { column, operator, value };
}

/** The number in a cell, also where it is text such as "$1.50". */
export function numberIn(cell: Value | undefined): number | undefined {
  if (typeof cell !== 'string') return typeof cell === 'number' ? cell : undefined;
  return PLAIN_NUMBER.test(cell) ? Number(cell) : toNumber(cell, '');
}

/** A value with a word in it is text, whatever number it holds. */
export const amountIn = (value: string): number | undefined => (/\p{L}/u.test(value) ? undefined : numberIn(value));

const textOrder = (a: string, b: string): number => (a === b ? 0 : a < b ? -1 : 1);

/** Gives a cell's order against the value: as numbers, dates or text, by the value's form. Undefined if it has none. */
function orderAgainst(value: string): (cell: Value) => number | undefined {
  if (ISO_DATE.test(value)) {
    return (cell) => {
      const text = cellText(cell);
      const date = ISO_DATE.test(text) ? text : toDate(text, '');
      // A day stands for all its times.
      return date === undefined ? undefined : textOrder(date.slice(0, value.length), value);
    };
  }
  const limit = amountIn(value);
  if (limit === undefined) return (cell) => textOrder(cellText(cell).toLowerCase(), value.toLowerCase());
  return (cell) => {
    const number = numberIn(cell);
    return number === undefined ? undefined : number - limit;
  };
}

/** "$2.00" equals 2, but the code "007" does not equal 7, nor does "Model 7". */
function equalTo(value: string): (cell: Value) => boolean {
  const order = orderAgainst(value);
  const isAmount = (cell: Value): boolean => typeof cell === 'number' || /\p{Sc}|\d[.,]\d/u.test(cellText(cell));
  const byOrder = (cell: Value): boolean => ISO_DATE.test(value) || (PLAIN_NUMBER.test(value) && isAmount(cell));
  return (cell) => cellText(cell) === value || (byOrder(cell) && order(cell) === 0);
}

const ORDERS = {
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

function itemTest(operator: Exclude<Operator, '!='>, value: string): (item: Value) => boolean {
  if (operator === '=') return equalTo(value);
  if (operator === 'contains') return (item) => cellText(item).toLowerCase().includes(value.toLowerCase());
  const order = orderAgainst(value);
  return (item) => ORDERS[operator](order(item) ?? NaN);
}

/** A list passes if one of its items does. An empty cell passes only `=` with no value, and `!=` with one. */
export function cellTest({ operator, value }: Omit<Condition, 'column'>): (cell: Value | undefined) => boolean {
  if (operator === '!=') {
    const isEqual = cellTest({ operator: '=', value });
    return (cell) => !isEqual(cell);
  }
  const test = itemTest(operator, value);
  return (cell = null) => {
    if (!isFilled(cell)) return operator === '=' && !value;
    return Array.isArray(cell) ? cell.some(test) : test(cell);
  };
}

export function columnIndex(columns: Named[], wanted: string): number {
  const names = columns.map(({ name }) => name);
  if (names.includes(wanted)) return names.indexOf(wanted);
  throw new InputError(`There is no column "${wanted}". There are: ${names.join(', ')}.`);
}

/** Numbers and dates would otherwise be ordered as text, and give wrong rows without a word. */
export function faultOf({ column, operator, value }: Condition, type: Named['type']): string | undefined {
  if (!Object.hasOwn(ORDERS, operator) || ISO_DATE.test(value)) return undefined;
  if (type === 'number' && amountIn(value) === undefined)
    return `"${column}" holds numbers, and "${value}" is not one.`;
  return type === 'date' ? `"${column}" holds dates. Write "${value}" as 2027-01-31 is written.` : undefined;
}

/** What most of a text column's cells are, since detected prices and dates are stored as text. */
function typeByCells(cells: Value[]): Named['type'] {
  const areMostly = (holds: (text: string) => boolean): boolean =>
    cells.filter((cell) => holds(cellText(cell))).length > cells.length * MOST;
  if (areMostly((text) => amountIn(text) !== undefined && !ISO_DATE.test(text))) return 'number';
  return areMostly((text) => ISO_DATE.test(text) || toDate(text, '') !== undefined) ? 'date' : 'text';
}

function faultByCells(condition: Condition, cells: Value[]): string | undefined {
  const { column, value } = condition;
  if (!cells.length) return undefined;
  if (!cells.every((cell) => typeof cell === 'boolean')) return faultOf(condition, typeByCells(cells));
  return ['true', 'false', ''].includes(value) ? undefined : `"${column}" holds true or false, and not "${value}".`;
}

function refuse(fault: string | undefined): void {
  if (fault) throw new InputError(fault);
}

/** The table with only the rows that meet the written conditions. */
export function rowsWhere(table: Table, texts: string[] = []): ShownTable {
  if (!texts.length) return table;
  const tests = texts.map((text) => {
    const condition = parseCondition(text, table.columns);
    const at = columnIndex(table.columns, condition.column);
    refuse(faultOf(condition, table.columns[at]!.type));
    return { condition, at, test: cellTest(condition) };
  });
  async function* batches(marked?: boolean): AsyncGenerator<Row[]> {
    let isFirst = true;
    for await (const rows of table.batches(marked)) {
      for (const { condition, at } of isFirst ? tests : [])
        refuse(faultByCells(condition, rows.flatMap((row) => row[at] ?? []).filter(isFilled)));
      isFirst &&= !rows.length;
      yield rows;
    }
  }
  return {
    ...table,
    sources: [table],
    batches: keptRows({ ...table, batches }, (row) => tests.every(({ at, test }) => test(row[at]))),
  };
}
