import { expect, test } from 'vitest';
import { changeBy } from './effects';

test.each([
  ['removes its row', 'removed', [], false, undefined, 'removed'],
  ['deletes its row and shows a receipt', 'removed', ['a'], true, ['a'], 'removed'],
  ['opens in place of its row', 'removed', [], true, undefined, undefined],
  ['opens by a POST', 'kept', ['a'], true, undefined, undefined],
  ['only writes', 'kept', ['a'], false, undefined, 'wrote'],
  ['gets nothing from what opened other rows', 'kept', ['a'], false, ['a'], undefined],
  ['writes elsewhere than in other rows', 'kept', ['b'], false, ['a'], 'wrote'],
  ['only alters its row', 'altered', [], false, undefined, 'altered'],
  ['does nothing', 'kept', [], false, undefined, undefined],
])('a press that %s', (_, row, writes, hasOpened, opening, change) => {
  expect(changeBy({ label: '', row, writes }, hasOpened, opening && new Set(opening))).toBe(change);
});
