import { expect, test } from 'vitest';
import { readPasted } from './pasted';
import { nameFromAddresses } from './title';

const [A, B] = ['https://shop.test/a', 'https://shop.test/b'];

test.each([
  [`${A}\r\n\r\n${B}\r\n`, /^$/],
  [`${A}\nn/a\n${B}`, /^line 2: "n\/a" has no usable address, and was left out$/],
  [`n/a\n${A}\n${B}`, /line 1: "n\/a"/],
  [`${A}\n#N/A\n-\n${B}`, /line 2.*#N\/A.*line 3/s],
  [`Name\tLink\r\nJug\t${A}\r\nMug\t\r\n\t\r\nCup\t${B}\r\n`, /^line 3: "Mug"/],
  [`${A}\t4\n\t5\n${B}\t6`, /line 2: "5"/],
  [`"Jug,\nblue"\t${A}\nMug\tsoon\nCup\t${B}`, /line 3: "Mug \| soon"/],
  [`Name\tLink\n"Big jug\t${A}\nCup\t${B}`, /^$/],
  [`Jug {new}\t${A}\nCup\t${B}`, /^$/],
  [`${A}\n${B}\nHTTPS://SHOP.test/a`, /^1 repeat was left out/],
])('%j', (text, note) => {
  const { start, notes } = readPasted(text);
  expect([start, notes.join('\n')]).toEqual([[A, B], expect.stringMatching(note)]);
});

test.each([`${A}?page={1..3}`, 'https://{town}.shop.test/{word}', 'http://shop.test:{80..81}/', '{site}/a', '{url}'])(
  'keeps the placeholders of %s, and leaves out the other lines',
  (template) => {
    const { start, notes } = readPasted(`${template}\nn/a\n${B}/{\n${A}`);
    expect([start, notes.length]).toEqual([[template, A], 2]);
  },
);

test.each([
  ['#reviews', /a#reviews differs from an earlier address only after/],
  ['#/orders', /^$/],
])('keeps an address that adds %s, and says if its rows may come twice', (fragment, note) => {
  const { start, notes } = readPasted(`${A}\n${A}${fragment}`);
  expect([start, notes.join()]).toEqual([[A, A + fragment], expect.stringMatching(note)]);
});

test('says why nothing can be used', () => expect(() => readPasted('n/a\nsoon')).toThrow('no http or https address'));

test.each([
  [[A, B], '2 addresses on shop.test'],
  [[A, 'https://www.jugs.test/'], '2 addresses on shop.test and jugs.test'],
  [[A, 'https://b.test', 'https://c.test'], '3 addresses on 3 sites'],
  [[`${A}/{1..9}`], 'Addresses on shop.test'],
])('names %j', (start, name) => expect(nameFromAddresses(start)).toBe(name));

test.each([
  [[`${A}/3`, `${A}/{1..6}`, 'HTTPS://shop.test/a/5', B], [`${A}/{1..6}`, B], /^2 repeats were left out/],
  [[`${A}/{1..3}`, `${A}/{2..5}`], [`${A}/{1..3}`, `${A}/4`, `${A}/5`], /^2 repeats/],
  [[`${A}/{1..3}`, `${A}/{4..5}`], [`${A}/{1..3}`, `${A}/{4..5}`], /^$/],
  [[`${A}/é~`, `${A}/%c3%a9%7E?`], [expect.any(String)], /^1 repeat/],
  [[`${A}/{1..6}`, `${A}/4/`], [`${A}/{1..6}`, `${A}/4/`], /4\/ differs from \S+4 only in spelling/],
  [[`${A}?x=1&y=2`, `${A}?y=2&x=1`], [`${A}?x=1&y=2`, `${A}?y=2&x=1`], /only in spelling/],
  [[`${A}/{1..999999}`, B], [`${A}/{1..999999}`, B], /not checked for repeats/],
])('repeats among %j', (lines, expected, note) => {
  const { start, notes } = readPasted(lines.join('\n'));
  expect([start, notes.join('\n')]).toEqual([expected, expect.stringMatching(note)]);
});
