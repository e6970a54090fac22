import { expect, test } from 'vitest';
import { mismatchesWithin } from './mismatches';

test.each([
  ['number', 'auto', 0],
  ['number', undefined, 1],
  ['price', 'auto', 1],
])('a %s that stops where new markup has one, with moreFields %s, gives %d mismatches', (kind, moreFields, count) => {
  const seen = {
    page: { name: 'list', rows: 'tr', fields: { value: '.old' }, moreFields },
    fields: new Map([['value', { unbroken: 60, filled: 60, gap: 5, sorts: { [kind]: 60 } }]]),
    structure: { sorts: { fresh: kind } },
    newClasses: ['fresh'],
  };
  expect(mismatchesWithin(seen)).toHaveLength(count);
});
