// The places in a search that a spreadsheet's columns can fill: typed boxes, menus and the address's parameters.
import { OFFSET_PARAMETER, PAGE_PARAMETER } from '../../core/paging-names';
import { freeName } from '../../core/words';
import { columnsOfPaired } from '../../model/recipe/inputs';
import type { InputRow, Recipe } from '../../model/recipe/schema';
import { fillIn, namesIn } from '../../model/recipe/template';
import { sameName, withInput } from './typed';

const PAGING = new RegExp(`^(?:${PAGE_PARAMETER}|${OFFSET_PARAMETER})$`, 'i');
const PARAMETER = /(?<=[?&])([^?&=#]+)=([^&#]*)/g;

export interface Slot {
  /** `step 2`, or `parameter 0`. */
  id: string;
  /** Of the parameter or the box, if it has one. */
  name: string;
  label: string;
  value: string;
}

const decoded = (text: string): string => new URLSearchParams(`v=${fillIn(text, {})}`).get('v')!;

export function slotsOf({ start, pages }: Recipe): Slot[] {
  const parameters = start.length === 1 ? [...start[0]!.matchAll(PARAMETER)] : [];
  const inAddress = parameters.flatMap(([, key = '', value = ''], i) => {
    const name = decoded(key);
    // "from" may be an offset or a day.
    if ((PAGING.test(name) && /^\d{1,4}$/.test(value)) || namesIn(value).length) return [];
    return { id: `parameter ${i}`, name, label: `“${name}” in the address`, value: decoded(value) };
  });
  const inSteps = (pages[0]?.steps ?? []).flatMap(({ do: action, text, select = '' }, i) => {
    if (text === undefined || namesIn(text).length || (action !== 'type' && action !== 'choose')) return [];
    const name = /(?:name=|label[=:]|placeholder=|^#)["']?([^"'\]|]+)/.exec(select)?.[1]?.trim() ?? '';
    return { id: `step ${i}`, name, label: `Step ${i + 1}${name && `, “${name}”`}`, value: fillIn(text, {}) };
  });
  return [...inSteps, ...inAddress];
}

/** By slot, the column that has its name, or else the only one that holds what is searched for now. */
export function likelyColumns(slots: Slot[], rows: InputRow[]): Record<string, string> {
  const columns = columnsOfPaired(rows);
  const matches = slots.flatMap(({ id, name, value }) => {
    const holding = columns.filter((one) => value && rows.some((row) => sameName(String(row[one] ?? ''), value)));
    const column = columns.find((one) => sameName(one, name)) ?? (holding.length === 1 ? holding[0] : undefined);
    return column ? [[id, column] as const] : [];
  });
  return Object.fromEntries(matches);
}

export const freeInputName = ({ inputs = {} }: Recipe, wanted: string): string =>
  freeName(wanted, (name) => Object.hasOwn(inputs, name.replace(' ', ''))).replace(' ', '');

/** The recipe that searches once for each row. `columns` gives the column of each slot that changes. */
export function withRows(recipe: Recipe, rows: InputRow[], columns: Record<string, string>): Recipe {
  const name = freeInputName(recipe, 'row');
  const key = (column: string): string => column.replaceAll('{', '(').replaceAll('}', ')');
  const placeholder = (id: string): string | undefined => (columns[id] ? `{${name}.${key(columns[id])}}` : undefined);
  let count = 0;
  const start = recipe.start.map((template) =>
    template.replace(
      PARAMETER,
      (_, own: string, value: string) => `${own}=${placeholder(`parameter ${count++}`) ?? value}`,
    ),
  );
  const pages = recipe.pages.map((page, level) => {
    const steps = page.steps?.map((step, i) =>
      columns[`step ${i}`] ? { ...step, text: placeholder(`step ${i}`) } : step,
    );
    return steps && !level ? { ...page, steps } : page;
  });
  const input = rows.map((row) => Object.fromEntries(Object.entries(row).map(([one, value]) => [key(one), value])));
  return withInput({ ...recipe, start, pages }, name, input);
}
