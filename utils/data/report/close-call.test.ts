import { expect, test } from 'vitest';
import type { Alternative } from '../../model/reading/close-call';
import type { Run } from '../../model/run/types';
import { closeCallInWords, isSure, type Way } from './close-call';

const taken: Alternative = { rows: '.jug', count: 8, samples: ['Red jug'] };
const PAGE: Alternative = { count: 1, samples: [] };
const list = (rows: Alternative['rows'], isMainList?: true): Alternative => ({
  rows,
  count: 3,
  samples: [],
  isMainList,
});

test('the note names what was read and the other choice', () =>
  expect(closeCallInWords({ taken, others: [{ rows: '.walk', count: 5, samples: ['Long walk'] }] }, 'posix')).toBe(
    'It was a close call. Gleaner read a list of 8 rows (“Red jug”).\n  For a list of 5 rows (“Long walk”), add --rows ".walk"',
  ));

test.each<[Alternative, Way, string]>([
  [PAGE, 'posix', 'add --as page'],
  [list('li', true), 'posix', 'add --as list'],
  [list({ select: 'dt', siblings: true }), 'posix', 'add --rows "dt" --siblings'],
  [list('[id="$(x)"]'), 'posix', `add --rows '[id="$(x)"]'`],
  [list('[id="a"] .w-1\\/2'), 'windows', `add --rows "[id='a'] .w-1\\/2"`],
  [list('.w-50\\%'), 'windows', `give the recipe's page "list" "rows": ".w-50\\\\%"`],
  [list('li', true), 'recipe', `give the recipe's page "list" "as": "list"`],
  [PAGE, 'recipe', `remove "rows" and "next" from the recipe's page "list"`],
])('%j is taken in %s thus: %s', (other, way, how) =>
  expect(closeCallInWords({ taken, others: [other] }, way).slice(-how.length)).toBe(how),
);

test('a page that gave nothing is not said to have been read as one row', () =>
  expect(closeCallInWords({ taken: PAGE, others: [] }, 'posix', 'list', false)).toBe(
    'It was a close call. Gleaner took the page for one thing, and not for a list.',
  ));

test.each<[Alternative, number | null, boolean]>([
  [{ ...list('.toolbar'), count: 1 }, 20, true],
  [list('.toolbar'), null, false],
  [list('.toolbar'), 21, false],
  [{ ...list('.walk'), count: 8 }, 20, false],
  [PAGE, 20, false],
])('against %j, 20 rows of an announced %s are sure: %s', (other, announced, expected) => {
  const level = { records: 20, dropped: 0, learned: { closeCall: { url: '', taken, others: [other] } } };
  const run = { starts: 1, announced, endings: { total: Number(announced === 20) }, levels: [level] };
  expect(isSure(run as unknown as Run)).toBe(expected);
});
