import { expect, test } from 'vitest';
import { groupId, groupKey } from '../../model/reading/groups';
import { storedKeyOf } from '../../model/recipe/fields';
import { levelColumns } from '../../model/table/columns';
import { digestOf, withoutKnown } from '../changes/known-rows';
import { emptyLevel, tallyRecords } from '../store/tally';
import { factNotes } from './fact-notes';

const recipe = { pages: [{ name: 'product' }] };
const width = { key: 'Width', name: 'Width', kind: 'text' };
const recordUnder = (groups) => ({
  id: '1',
  values: { [storedKeyOf(width)]: '25 cm' },
  groups: { [storedKeyOf(width)]: groups.map((group) => groupId(group, 'Width')) },
});

test.each([
  [[['Product'], ['Package']], [expect.stringMatching(/^Width: .*"Package", "Product"/)]],
  [[['Product'], ['Product']], []],
  [[['Summary', 'Details'], ['Details']], []],
  [[['Hob Ltd'], ['Tin & Co'], ['Ash plc']], []],
])('a column whose pages have the groups %j', (pages, notes) => {
  const level = { ...emptyLevel(), learned: { columns: [{ ...width, groups: [...new Set(pages.flat())] }] } };
  tallyRecords(level, pages.map(recordUnder), 1);
  expect(factNotes([level], levelColumns(recipe, 0, level))).toEqual(notes);
});

test('a row that was read before its key column was split is still known', () => {
  const split = { key: groupKey('Product', 'Width'), name: 'Product Width', kind: 'text' };
  const learned = { columns: [split], splitGroups: [groupId('Product', 'Width')] };
  const known = new Map([[digestOf('25 cm'), 'known']]);
  expect(withoutKnown([recordUnder(['Product'])], known, split.name, { recipe, learned })).toEqual([
    { id: '1', known: true },
  ]);
});
