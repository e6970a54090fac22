import { expect, test } from 'vitest';
import type { Recipe } from '../../model/recipe/schema';
import { TO_PRESS } from '../../model/run/press';
import type { StoredPage, Task } from '../../model/run/types';
import type { LevelState } from './level';
import { linkRecords } from './links';
import { placeOfBatch } from './press-tasks';

test('the buttons of an omitted file column are not pressed', () => {
  const url = 'https://shop.test/invoices';
  const fields = { pdf: { select: '.pdf', type: 'file' }, xml: { select: '.xml', type: 'file', omit: true } } as const;
  const recipe: Recipe = { version: 1, name: 'invoices', start: [url], pages: [{ name: 'list', rows: 'tr', fields }] };
  const task = { runId: 1, key: 'list', level: 0, url, position: '0', inputs: {} } as Task;
  const records = [{ id: 'a', values: { pdf: TO_PRESS, xml: TO_PRESS } }];
  const page = { url, index: 0, records } as unknown as StoredPage;
  const tasks = linkRecords(recipe, task, page, {} as LevelState, placeOfBatch(task, undefined, 0, []));
  expect(tasks.map(({ via }) => via?.field)).toEqual(['pdf']);
});
