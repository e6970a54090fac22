// @vitest-environment jsdom
import { expect, test } from 'vitest';
import type { RecordElements } from '../../document/dom/tree';
import { nameOf } from '../../document/extract/control-names';
import { pressTargets } from '../../document/extract/press-targets';
import { findFileButtons } from './file-buttons';

const button = (words: string): string => `<button>${words}</button>`;
const icon = (title: string): string => `<button title="${title}"></button>`;
const [cancel, download] = [button('Cancel invoice'), button('Download')];

test.each([
  [
    [cancel + download, download, cancel, download + cancel],
    ['Download', 'Download', '', 'Download'],
  ],
  [
    [icon('View') + icon('Download'), icon('Download'), icon('View') + icon('Remind')],
    ['Download', 'Download', ''],
  ],
  [
    [cancel + button('Download A-1'), button('Download B-2'), cancel],
    ['Download A-1', 'Download B-2', ''],
  ],
  [
    [download, '<a href="javascript:get(2)">Download</a>'],
    ['Download', 'Download'],
  ],
  [
    [button('Download invoice'), button('Download receipt')],
    ['Download invoice', 'Download receipt'],
  ],
])('of the buttons %j, those offered are %j', (cells, expected) => {
  document.body.innerHTML = `<table>${cells.map((cell) => `<tr><td>Acme</td><td>${cell}</td></tr>`).join('')}</table>`;
  const records = [...document.querySelectorAll('tr')].map((row): RecordElements => [row]);
  const { select, count } = findFileButtons(records)!;
  expect(records.map((row) => pressTargets(row, { select }).map(nameOf).join())).toEqual(expected);
  expect(count).toBe(expected.filter(Boolean).length);
});
