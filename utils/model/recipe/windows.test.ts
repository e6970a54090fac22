import { expect, test } from 'vitest';
import { parseRecipe } from '../import/parse-recipe';
import { readInputTable } from '../input/lists';
import { formatDay } from './day-format';
import { recipeIdentity } from './identity';
import { Starts } from './starts';
import { validateRecipe } from './validate';
import { Windows, windowInWords } from './windows';

const recipeOf = (query, inputs) => ({
  version: 1,
  start: [`https://a.example/?${query}`],
  inputs,
  pages: [{ name: 'list', rows: 'auto' }],
});
const dated = (period, query = 'a={period.start}&b={period.end}') =>
  recipeOf(query, { period: { from: '2025-01-01', to: '2025-12-31', ...period } });
const paired = (place) => recipeOf('t={place.town}&c={place.code}', { place });

test.each([
  [
    '2024-01-01',
    '2024-03-05',
    '1 month',
    '2024-01-01 to 2024-01-31, 2024-02-01 to 2024-02-29, 2024-03-01 to 2024-03-05',
  ],
  ['2025-01-31', '2025-03-31', 'month', '2025-01-31 to 2025-02-27, 2025-02-28 to 2025-03-30, 2025-03-31'],
  ['2025-01-20', '2025-02-10', '1 month', '2025-01-20 to 2025-02-10'],
  ['2025-03-29', '2025-03-31', '1 day', '2025-03-29, 2025-03-30, 2025-03-31'],
  [
    '1 month ago',
    'yesterday',
    '2 weeks',
    '2024-02-29 to 2024-03-13, 2024-03-14 to 2024-03-27, 2024-03-28 to 2024-03-30',
  ],
])('%s to %s by %s', (from, to, every, expected) => {
  const windows = new Windows({ from, to, every }, '2024-03-31');
  expect(Array.from({ length: windows.count }, (_, i) => windowInWords(windows.at(i))).join(', ')).toBe(expected);
});

test.each([
  ['D/M/YY', 'en', '3/9/25'],
  ['MMM D, YYYY', 'en', 'Sep 3, 2025'],
  ['dddd Do [of] MMMM YYYY', 'en', 'Wednesday 3rd of September 2025'],
  ['D MMMM YYYY', 'pl', '3 września 2025'],
])('the format %s', (format, language, expected) => expect(formatDay('2025-09-03', format, language)).toBe(expected));

test('a window is halved down to what its format tells apart, and only if both ends are sent', () => {
  const year = { from: '2025-01-01', to: '2025-12-31' };
  const halves = (recipe, window) => new Starts(recipe).halves(0, window).map(({ url }) => url.split('?')[1]);
  expect(halves(dated({}), year)).toEqual(['a=2025-01-01&b=2025-07-02', 'a=2025-07-03&b=2025-12-31']);
  expect(halves(dated({ format: 'YYYY-MM' }), year)).toEqual(['a=2025-01&b=2025-06', 'a=2025-07&b=2025-12']);
  expect(halves(dated({ format: 'YYYY-MM' }), { ...year, to: '2025-01-31' })).toEqual([]);
  expect(halves(dated({}, 'd={period.start:D}&m={period.start:M}'), year)).toEqual([]);
});

test('starts that differ only in their windows are one search', () => {
  const recipe = dated({ every: '6 months' }, 'a={period.start}&b={period.end}&n={1..2}');
  expect([0, 1, 2, 3].map((i) => new Starts(recipe).at(i).window.search)).toEqual([0, 1, 0, 1]);
});

test.each([
  [dated({ to: '2024-12-31' }), 'inputs.period.to: the dates end on 2024-12-31, before they start on 2025-01-01'],
  [dated({ from: '2025-02-29' }), '"2025-02-29" is not a day'],
  [dated({ every: '0 days' }), 'is not a length'],
  [dated({ format: 'dd.mm.yyyy' }), 'did you mean "DD.MM.YYYY"?'],
  [dated({ from: '1900-01-01', every: '1 day' }), 'the limit is 10,000'],
  [dated({}, 'a={period}'), 'write {period.start} or {period.end}'],
  [paired([{ town: 'Ely', code: 1 }, { town: 'Rye' }]), 'inputs.place[1]: it has no "code"'],
  [paired([{ town: 'Ely', code: 1 }, 'Rye']), 'either values or objects'],
])('bad inputs are refused: %#', (recipe, words) => expect(() => validateRecipe(recipe)).toThrow(words));

test('days that cross as time passes are refused by a run, and stay valid in a stored recipe', () => {
  const recipe = dated({ from: 'yesterday', to: '2025-01-01' });
  expect(() => validateRecipe(recipe)).not.toThrow();
  expect(() => validateRecipe(recipe, '2025-01-02')).not.toThrow();
  expect(() => validateRecipe(recipe, '2025-01-03')).toThrow('before they start');
});

test('paired inputs give one search a row, and other rows are another recipe', () => {
  const recipe = paired([{ town: 'St Ives', code: 7, id: 'x' }]);
  expect(new Starts(recipe).at(0)).toEqual({
    url: 'https://a.example/?t=St%20Ives&c=7',
    inputs: { 'place.town': 'St Ives', 'place.code': '7', 'place.id': 'x' },
  });
  expect(recipeIdentity(recipe)).not.toBe(recipeIdentity(paired([{ town: 'Ely', code: 7 }])));
});

test('a command gives the ends of a window, and the rows of a table', () => {
  const given = (recipe, overrides) => parseRecipe(JSON.stringify(recipe), overrides).recipe.inputs;
  expect(given(dated({}), { inputs: { 'period.to': ['today'] } }).period).toEqual({ from: '2025-01-01', to: 'today' });
  expect(given(dated({}), { inputs: { period: ['2 days ago..today'] } }).period.from).toBe('2 days ago');
  const fromFile = (text) =>
    given(paired([]), { inputFiles: [{ name: 'place', read: (columns) => readInputTable(text, columns) }] }).place;
  expect(fromFile('Our places\nTown;Code;Ref\nEly;007;\n')).toEqual([{ town: 'Ely', code: '007', Ref: '' }]);
  expect(() => fromFile('town,code\nEly,1\nRye,\n')).toThrow('line 3: the row has no value for "code"');
  expect(() => fromFile('town,zip\nEly,1\n')).toThrow('no column is headed "code"');
});
