// @vitest-environment jsdom
import { expect, it } from 'vitest';
import { parse, repeat } from '../../../testing/dom';
import { showsPagedJson } from '../page/paged-json';
import { detectLists } from './index';

const token = (kind, text) => `<span class="${kind}">${text}</span>`;
const member = (n) =>
  `${token('str', `"kettle number ${n}"`)}${token('pun', ':')}${token('lit', n)}${token('pun', ',')}\n`;
const JSON_TOKENS = `${token('pun', '{')}\n${repeat(30, member)}${token('pun', '}')}`;

it.each([`<pre><b>HTTP 200 OK</b>\n\n${JSON_TOKENS}</pre>`, `<div>${JSON_TOKENS}</div>`])(
  'finds no list in highlighted JSON %#',
  (html) => expect(detectLists(parse(html))).toEqual([]),
);

it('finds the list beside a sample of JSON', () => {
  const rows = repeat(8, (n) => `<tr><td>field_${n}<td>What the field number ${n} holds`);
  const [list] = detectLists(parse(`<pre>${JSON_TOKENS}</pre><table><tr><th>Name<th>Meaning${rows}</table>`));
  expect(list.records).toHaveLength(8);
});

it('does not take tab panels for records', () => {
  const panels = repeat(
    5,
    (n) => `<div role="tabpanel"><h3>Help topic ${n}</h3><p>How to do task ${n} here.</p></div>`,
  );
  expect(detectLists(parse(`<main>${panels}</main>`)).filter((list) => list.confident)).toEqual([]);
});

it('tells a page of a JSON list from a single object', () => {
  const shows = (pager) => showsPagedJson(parse(`${pager}<pre>${JSON_TOKENS}</pre>`), 'https://shop.test/list');
  expect([shows('<a href="?page=2">Next</a>'), shows('')]).toEqual([true, false]);
});
