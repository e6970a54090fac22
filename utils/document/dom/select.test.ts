// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { parse } from '../../testing/dom';
import { selectInRecord, selectNodes, selectorParts, selectRecords } from './select';

const doc =
  parse(`<ul><li id="a"><b>1</b><p><b>2</b></p></li><li id="b" title=">>>"><b>3</b> <i>Size:</i> <u>L</u></li></ul>
  <dl><dt>x</dt><dd>4</dd><dd>5</dd><dt>y</dt><dd>6</dd></dl>
  <x-card><template shadowrootmode="open"><s>7</s></template></x-card>`);
const texts = (nodes) => nodes.map((node) => node.textContent).join();
const inRecord = (rows, selector, siblings) =>
  selectRecords(doc, rows, siblings).map((record) => texts(selectInRecord(record, selector)));

test.each([
  ['li > b', '1,3'],
  ['xpath://li/@id', 'a,b'],
  ['xpath:count(//li)', '2'],
  ['xpath:string(//none)', ''],
  ['label:Size', 'L'],
  ['jquery:b:last', '3'],
  ['x-card >>> s', '7'],
  ['x-card >>> jquery:s:first', '7'],
  ['[title=">>>"] b', '3'],
  ['ul >>> b', ''],
])('%s finds "%s"', (selector, found) => expect(texts(selectNodes(doc, selector))).toBe(found));

test.each([
  ['b', ['1,2', '3']],
  ['xpath://b', ['1,2', '3']],
  ['xpath:./b', ['1', '3']],
  ['xpath://u | //p', ['2', 'L']],
  ['jquery:b:first', ['1', '3']],
  ['#a', ['12', '']],
  ['jquery::root dt:first', ['x', 'x']],
])('%s searches inside each record', (selector, found) => expect(inRecord('li', selector)).toEqual(found));

test.each(['dd', 'xpath://dd'])('%s matches the siblings of a run', (selector) => {
  expect(inRecord('dt', selector, true)).toEqual(['4,5', '6']);
});

test("a leading >>> enters the record's own shadow root", () => expect(inRecord('x-card', '>>> s')).toEqual(['7']));

test('an apostrophe in a label hides no >>>', () => {
  expect(selectorParts("a >>> label:Men's size")).toEqual(['a', "label:Men's size"]);
});
