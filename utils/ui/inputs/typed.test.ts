import { expect, test } from 'vitest';
import type { InputRow, Recipe } from '../../model/recipe/schema';
import { Starts } from '../../model/recipe/starts';
import { validateRecipe } from '../../model/recipe/validate';
import { likelyColumns, slotsOf, withRows } from './slots';
import { readTyped, typedOf, type Reading } from './typed';

const recipeOf = (start: string, inputs?: Recipe['inputs']): Recipe => ({
  version: 1,
  start: [`https://a.example/${start}`],
  inputs,
  pages: [{ name: 'list', rows: 'auto' }],
});
const places = recipeOf('?t={place.town}&c={place.code}', { place: [{ town: 'Leeds', code: 1 }] });
const table = (text: string, matches?: Record<string, string>): Reading =>
  readTyped(places, 'place', { kind: 'table', text, matches });

test('saved values that are left alone stay as they are', () => {
  expect(readTyped(places, 'place', typedOf(places, 'place')).input).toEqual([{ town: 'Leeds', code: 1 }]);
});

test('a table is read under its title, and its columns are matched by name or by choice', () => {
  const text = 'Branches;\n\nTown;Zip\n"York; North";007';
  expect(table(text).fault?.cause).toContain('no column is headed “code”');
  expect(table(text, { code: 'Zip' }).input).toEqual([{ town: 'York; North', code: '007' }]);
});

test.each([
  ['', 'at least one'],
  ['town\tcode', 'a header and no rows'],
  ['town\tcode\nYork\t1\nBath', 'row 2 under the header has no “code”'],
  ['town,town\na,b', 'two columns'],
  ['town,code\na,b,c\nd,e', 'line 2: more columns'],
])('the table %j is refused', (text, cause) => {
  expect(table(text).fault?.cause).toContain(cause);
});

test('a fault in the dates names its box, and a bare length is in days', () => {
  const recipe = recipeOf('?f={p.start}&t={p.end}', { p: { from: 'today', to: 'today' } });
  const typed = { kind: 'dates', from: '2025-01-01', to: '2025-02-01', every: '10', format: '' } as const;
  expect(readTyped(recipe, 'p', typed).input).toEqual({ from: '2025-01-01', to: '2025-02-01', every: '10 days' });
  expect(readTyped(recipe, 'p', { ...typed, from: 'soon' }).fault?.box).toBe('from');
  expect(readTyped(recipe, 'p', { ...typed, to: '2024-01-01' }).fault?.box).toBe('to');
});

test('columns fill the parameters and boxes that have their name or their value', () => {
  const recipe = recipeOf('?page=1&where=New+York&sort=new');
  recipe.pages[0]!.steps = [{ do: 'type', select: 'input[name="zip"]', text: '1' }];
  const rows: InputRow[] = [
    { 'The town': 'New York', ZIP: '10001' },
    { 'The town': 'A&B', ZIP: '02134' },
  ];
  const paired = validateRecipe(withRows(recipe, rows, likelyColumns(slotsOf(recipe), rows)));
  expect(paired.pages[0]!.steps![0]!.text).toBe('{row.ZIP}');
  expect(new Starts(paired).at(1).url).toBe('https://a.example/?page=1&where=A%26B&sort=new');
});
