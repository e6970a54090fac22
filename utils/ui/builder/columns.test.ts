import { expect, test } from 'vitest';
import { addColumns, changeField, cleanField, shownFields } from './columns';

const page = { name: 'list', rows: '.card', fields: { title: 'h2', date: '.added', price: '.price' } };
const unticked = changeField(page, 'date', { omit: true });
const pointedAt = [{ name: 'added', field: { select: '.added' }, sample: '01/03/2026' }];

test('pointing at the value of an unticked column ticks it again, with its name and place', () => {
  expect(addColumns(unticked, pointedAt, new Map())).toEqual(page);
});

test('an unticked column that was cleaned up does not stand in for the value as the page shows it', () => {
  const cleaned = cleanField(unticked, 'date', { do: 'before', text: '/' });
  expect(shownFields(addColumns(cleaned, pointedAt, new Map())).at(-1)).toEqual(['added', { select: '.added' }]);
});
