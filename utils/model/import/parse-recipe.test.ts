import { expect, test } from 'vitest';
import { recipeJsonSchema } from '../recipe/json-schema';
import { selectorsOf } from '../recipe/selectors';
import { parseRecipe } from './parse-recipe';

const base = { version: 1, start: ['https://shop.test/'], pages: [{ name: 'list' }] };
const written = (top) => JSON.stringify({ ...base, ...top });
const page = (keys) => ({ pages: [{ name: 'list', ...keys }] });

test('reads comments, trailing commas and no-break spaces', () => {
  const text =
    '\ufeff// mine\n{\u00a0"version": 1, "start": ["https://shop.test/",], /* one */ "pages": [{"name": "list"}],}';
  expect(parseRecipe(text)).toEqual({ recipe: base, notes: [] });
});

test('a long id keeps its digits', () => {
  const text = written({ inputs: { id: [0] } }).replace('[0]', '[12345678901234567891, 7]');
  expect(parseRecipe(text).recipe.inputs).toEqual({ id: ['12345678901234567891', 7] });
});

test.each([
  ['', 'the file is empty'],
  ['[]', 'a recipe is a JSON object'],
  ['{\n "a": 1\n "b": 2}', 'line 3, column 2: expected a comma'],
  ['{"a": 1,\n"a": 2}', 'line 2, column 1: the key "a" appears twice'],
  ['{“a”: 1}', 'straight double quotes'],
  ['{"a": "\\d"}', 'a backslash must be doubled'],
  ['{"__proto__": {}}', 'cannot be a key'],
])('refuses the text %j', (text, message) => expect(() => parseRecipe(text)).toThrow(message));

test('refuses deep nesting at once', () => expect(() => parseRecipe('['.repeat(1e6))).toThrow('nested more than 64'));

test.each([
  [page({ feilds: {} }), 'pages[0].feilds: unknown key, did you mean fields?'],
  [
    page({ fields: { 'unit price': { selector: 'b' } } }),
    'pages[0].fields["unit price"].selector: unknown key, did you mean select?',
  ],
  [page({ fields: { a: { type: 'nubmer' } } }), /^pages\[0].fields.a.type: expected "text", .*did you mean number\?$/],
  [page({ fields: { a: 3 } }), 'pages[0].fields.a: expected text in quotes or an object in { }, not a number'],
  [page({ fields: { a: '' } }), 'pages[0].fields.a: must not be empty'],
  [page({ next: { clik: 'a' } }), /^pages\[0].next.clik: unknown key, did you mean click\?$/],
  [page({ next: { param: 'p', step: '2' } }), 'pages[0].next.step: expected a number, not text'],
  [page({ next: { scroll: false } }), 'pages[0].next.scroll: expected true or text in quotes, not false'],
  [page({ next: {} }), 'pages[0].next: needs the key click, scroll or param'],
  [page({ next: { click: 'a', param: 'p' } }), 'pages[0].next: holds keys that do not go together'],
  [page({ next: 'a.next' }), 'pages[0].next: expected "auto" or an object'],
  [page({ rows: { path: 'items' } }), 'pages[0].rows.response: missing'],
  [page({ fields: { _url: 'a' } }), 'pages[0].fields._url: names that start with _'],
  [
    page({ fields: { a: { pattern: '(' } } }),
    'pages[0].fields.a.pattern: not a regular expression: unterminated group',
  ],
  [page({ fields: { link: 'a' }, follow: { lnk: 'list' } }), 'no field "lnk", did you mean link?'],
  [page({ fields: { link: 'a' }, follow: { link: 'lists' } }), 'no page is named "lists", did you mean list?'],
  [page({ steps: [{ do: 'click' }] }), 'pages[0].steps[0].select: missing'],
  [page({ steps: [{ do: 'type', select: 'a' }] }), 'pages[0].steps[0].text: missing'],
  [page({ steps: [{ do: 'type', select: 'a', text: '{word}' }] }), 'pages[0].steps[0].text: {word} is not an input'],
  [{ pages: [{ name: 'a' }, { name: 'a' }] }, 'pages[1].name: another page'],
  [{ version: 2, novelty: true }, /^version: this recipe is for a newer Gleaner/],
  [{ version: undefined }, 'version: missing; expected 1'],
  [{ start: 'https://shop.test/' }, 'start: expected a list'],
  [{ start: ['file:///list.html'] }, 'start[0]: "file:///list.html" is not an address'],
  [{ start: ['https://shop.test/{'] }, 'start[0]: a lone "{"'],
  [{ start: ['https://shop.test/{1-9}'] }, 'not a range such as'],
  [{ start: ['https://shop.test/{wrod}'], inputs: { word: [] } }, 'did you mean word?'],
  [{ start: ['https://shop.test/{key}'], inputs: { key: { secret: true } } }, '{key} is secret'],
  [{ inputs: { word: [null] } }, 'inputs.word[0]: expected text in quotes'],
  [{ allow: ['*.shop.test'] }, 'allow[0]: "*.shop.test" is not a site'],
])('refuses %j', (top, message) => expect(() => parseRecipe(written(top))).toThrow(message));

test.each([
  { start: ['https://{city}.shop.test:{port}/{{x}}/{1..10000000}'], inputs: { city: [], port: [80] } },
  { allow: ['shop.test:8080', 'https://www.shop.test/', 'münchen.test'] },
  { inputs: { key: { secret: true } }, ...page({ steps: [{ do: 'type', select: 'a', text: '{key} {"a": 1}' }] }) },
  page({ rows: 'auto', follow: { 'title link': 'list' } }),
])('accepts %j', (top) => expect(parseRecipe(written(top)).recipe).toEqual({ ...base, ...top }));

test('overrides come before validation, and must be used', () => {
  const text = written({ start: ['https://shop.test/{word}'], inputs: { key: { secret: true } } });
  expect(parseRecipe(text, { inputs: { word: ['oak'] } }).recipe.inputs.word).toEqual(['oak']);
  expect(parseRecipe(text, { start: base.start }).recipe.start).toEqual(base.start);
  expect(() => parseRecipe(text, { inputs: { word: ['a'], words: ['b'] } })).toThrow('"words", did you mean word?');
  expect(() => parseRecipe(text, { inputs: { key: ['a'] } })).toThrow('is secret');
});

test('lists the selectors, but not the paths into an answer', () => {
  const pages = [
    {
      name: 'a',
      steps: [{ do: 'click', select: '#tab-{n}' }],
      rows: 'li',
      fields: { x: 'b', y: { select: 'i' }, z: {} },
      next: { scroll: true },
    },
    { name: 'b', rows: { response: '/api' }, fields: { x: 'a.0' }, next: { click: '.on' }, total: '#all' },
  ];
  expect(selectorsOf({ ...base, loggedIn: '#me', pages }).map(({ path, selector }) => `${path} ${selector}`)).toEqual([
    'loggedIn #me',
    'pages[0].steps[0].select #tab-n',
    'pages[0].rows li',
    'pages[0].fields.x b',
    'pages[0].fields.y.select i',
    'pages[1].next.click .on',
    'pages[1].total #all',
  ]);
});

test('the JSON Schema refuses unknown keys', () => {
  expect(recipeJsonSchema()).toMatchObject({ required: ['version', 'start', 'pages'], additionalProperties: false });
});
