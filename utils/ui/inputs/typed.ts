// An input as it stands in a form's boxes, where it may be unfinished, and what that gives.
import Papa from 'papaparse';
import { messageOf } from '../../core/errors';
import { readInputTable, readValueList } from '../../model/input/lists';
import { localDay } from '../../model/recipe/days';
import { columnsOfPaired, isDateWindows, isPaired, isSecretInput } from '../../model/recipe/inputs';
import type { DateWindows, Input, InputRow, Recipe } from '../../model/recipe/schema';
import { membersUsed } from '../../model/recipe/starts';
import { faultOfWindows } from '../../model/recipe/windows';

export interface TypedDates extends DateWindows {
  kind: 'dates';
}

export interface TypedList {
  kind: 'words' | 'table';
  text: string;
  /** For a table: the column that stands for one which the recipe names otherwise. */
  matches?: Record<string, string>;
}

export type Typed = TypedDates | TypedList;

export interface Reading {
  /** Undefined if there is a fault. */
  input?: Input;
  /** `box` is a key of what was typed. */
  fault?: { box: string; cause: string };
  notes: string[];
  /** Those of a table. */
  columns?: string[];
}

export const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

export const sameName = (a: string, b: string): boolean =>
  a.toLowerCase().replace(/[\s_-]/g, '') === b.toLowerCase().replace(/[\s_-]/g, '');

/** The inputs that a form asks for. Secrets are asked for apart, and never kept. */
export const askedInputs = ({ inputs = {} }: Recipe): string[] =>
  Object.keys(inputs).filter((name) => !isSecretInput(inputs[name]));

export function typedOf(recipe: Recipe, name: string): Typed {
  const input = recipe.inputs?.[name];
  if (isDateWindows(input)) return { kind: 'dates', ...input };
  const used = membersUsed(recipe, name);
  if (!isPaired(input) && !used.length) return { kind: 'words', text: Array.isArray(input) ? input.join('\n') : '' };
  const data = isPaired(input) ? input : [];
  const fields = data.length ? columnsOfPaired(data) : used;
  return { kind: 'table', text: Papa.unparse({ fields, data }, { delimiter: '\t', newline: '\n' }) };
}

function readDates({ kind: _, every, format, excludes, ...typed }: TypedDates, used: string[]): Reading {
  // A bare number is one of days.
  const length = every?.trim().replace(/^\d+$/, (count) => `${count} days`);
  const ends = { from: typed.from.trim(), to: typed.to.trim() };
  const input = {
    ...typed,
    ...ends,
    ...(length && { every: length }),
    ...(format?.trim() && { format: format.trim() }),
    ...(excludes && { excludes }),
  };
  const empty = (['from', 'to'] as const).find((key) => !input[key]);
  if (empty) return { fault: { box: empty, cause: 'give a day, such as 2025-01-31 or yesterday' }, notes: [] };
  const fault = faultOfWindows(input, localDay(), used.length ? used : undefined);
  return fault ? { fault: { box: fault.key, cause: fault.cause }, notes: [] } : { input, notes: [] };
}

/** The column of a table that gives what the recipe calls `member`. */
export const columnFor = (member: string, columns: string[], { matches = {} }: TypedList): string | undefined =>
  columns.find((one) => one === matches[member]) ?? columns.find((one) => sameName(one, member));

function readTable(typed: TypedList, used: string[], notes: string[]): Reading {
  const rows = readInputTable(typed.text, [], (note) => notes.push(note));
  const columns = columnsOfPaired(rows);
  const refusal = (cause: string): Reading => ({ fault: { box: 'text', cause }, notes, columns });
  const input: InputRow[] = rows.map((row) => ({ ...row }));
  for (const member of used) {
    const column = columnFor(member, columns, typed);
    if (!column) return refusal(`no column is headed “${member}”; choose the one to use`);
    const lacking = rows.findIndex((row) => (row[column] ?? '') === '');
    if (lacking >= 0) return refusal(`row ${lacking + 1} under the header has no “${column}”`);
    for (const [i, row] of input.entries()) {
      if (!used.includes(column)) delete row[column];
      row[member] = rows[i]![column]!;
    }
  }
  return { input, notes, columns };
}

export function readTyped(recipe: Recipe, name: string, typed: Typed): Reading {
  const used = membersUsed(recipe, name);
  if (typed.kind === 'dates') return readDates(typed, used);
  const notes: string[] = [];
  const own = recipe.inputs?.[name];
  const saved = typedOf(recipe, name);
  // Saved values stay exactly as they are, numbers and spaces too, so that the run is of the same search.
  if (Array.isArray(own) && own.length && 'text' in saved && saved.text === typed.text && !typed.matches)
    return { input: own, notes, columns: isPaired(own) ? columnsOfPaired(own) : undefined };
  try {
    const { kind, text } = typed;
    if (!text.trim()) return { fault: { box: 'text', cause: 'give at least one value' }, notes };
    if (kind === 'table') return readTable(typed, used, notes);
    return {
      input: text.includes('\t') ? readValueList(text, name, (note) => notes.push(note)) : linesOf(text),
      notes,
    };
  } catch (error) {
    return { fault: { box: 'text', cause: messageOf(error) }, notes };
  }
}

export const withInput = (recipe: Recipe, name: string, input: Input): Recipe => ({
  ...recipe,
  inputs: { ...recipe.inputs, [name]: input },
});
