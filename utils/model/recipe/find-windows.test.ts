import { expect, test } from 'vitest';
import { withDateWindows } from './find-windows';
import { recipeForAddress, Starts } from './starts';
import { validateRecipe } from './validate';

const at = (query) => recipeForAddress(`https://a.example/${query}`);

test.each([
  ['?from=2025-01-01&to=2025-12-31', 'YYYY-MM-DD', '?from=2025-01-01&to=2025-01-31'],
  ['?bis=31.12.2025&von=01.01.2025', 'DD.MM.YYYY', '?bis=31.01.2025&von=01.01.2025'],
  ['?a=01%2F01%2F2025&b=12%2F31%2F2025', 'MM/DD/YYYY', '?a=01%2F01%2F2025&b=01%2F31%2F2025'],
  ['?a=1/1/2025&b=31/12/2025', 'D/M/YYYY', '?a=1%2F1%2F2025&b=31%2F1%2F2025'],
  ['?a=Jan+1%2C+2025&b=Dec+31%2C+2025', 'MMM D, YYYY', '?a=Jan%201%2C%202025&b=Jan%2031%2C%202025'],
  ['?q=made%3A2025-01-01..2025-12-31', 'YYYY-MM-DD', '?q=made%3A2025-01-01..2025-01-31'],
  ['?a=20250101&b=20251231T2359', 'YYYYMMDD', '?a=20250101&b=20250131T2359'],
  ['2025/01/01/to/2025/12/31', 'YYYY/MM/DD', '2025/01/01/to/2025/01/31'],
])('the days of %s become windows', (query, format, first) => {
  const { recipe, input, otherFormat } = withDateWindows(at(query));
  expect(input).toEqual({ from: '2025-01-01', to: '2025-12-31', every: '1 month', format });
  expect(otherFormat).toBeUndefined();
  expect(new Starts(validateRecipe(recipe)).at(0).url).toBe(`https://a.example/${first}`);
});

test.each([
  '?day__gte=2025-01-01&day__lt=#',
  '?q=Created%3E%3D%272025-01-01%27+AND+Created+%3C+%27#%27',
  '?a=2025-01-01T00:00&b=#T00:00',
])('the windows of %s end on the day after their last', (query) => {
  const { recipe, input } = withDateWindows(at(query.replace('#', '2025-04-01')));
  const starts = new Starts(validateRecipe(recipe));
  expect(input).toMatchObject({ to: '2025-03-31', excludes: 'end' });
  expect([0, 2].map((i) => starts.at(i).inputs['period.end'])).toEqual(['2025-02-01', '2025-04-01']);
});

test('a site that excludes both days is sent those beyond them', () => {
  const { recipe, input } = withDateWindows(at('?day__gte=2025-01-01&day__lte=2025-12-31'));
  expect(input.excludes).toBeUndefined();
  const starts = new Starts(validateRecipe({ ...recipe, inputs: { period: { ...input, excludes: 'both' } } }));
  expect(starts.at(0).inputs).toEqual({ 'period.start': '2024-12-31', 'period.end': '2025-02-01' });
});

test('days that steps type become windows', () => {
  const steps = ['01.03.2025', '20.03.2025'].map((text) => ({ do: 'type', select: 'input', text }));
  const { recipe } = withDateWindows({ ...at(''), pages: [{ name: 'list', rows: 'auto', steps }] });
  expect(recipe.pages[0].steps.map(({ text }) => text)).toEqual(['{period.start}', '{period.end}']);
});

test('days with two readings are put to the user', () => {
  const recipe = at('?a=01/02/2025&b=03/04/2025');
  expect(withDateWindows(recipe)).toMatchObject({ input: { format: 'DD/MM/YYYY' }, otherFormat: 'MM/DD/YYYY' });
  expect(withDateWindows(recipe, { format: 'MM/DD/YYYY' }).input.to).toBe('2025-03-04');
});

test.each(['', '?day=2025-01-01', '?a=2025-01-01&b=2025-02-01&c=2025-03-01', '?id=120250101&n=120250202'])(
  '"%s" is no search between two days',
  (query) => expect(withDateWindows(at(query))).toBeUndefined(),
);
