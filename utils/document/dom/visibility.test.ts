// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { parse } from '../../testing/dom';
import { textOf } from './text';

const CLIPPED = 'position:absolute;clip:rect(0px,0px,0px,0px)';
const spoken = (text) => `<span style="${CLIPPED}">${text}</span>`;
const read = (html) => textOf(parse(html).body);

test.each([
  CLIPPED,
  'position:absolute;width:1px;height:1px;overflow:hidden',
  'position:relative;left:-9999em',
  'font-size:0',
  'text-indent:-9999px',
])('text with %s is left out, unless it is asked for', (style) => {
  const doc = parse(`<p>65<span style="${style}">65 posts</span></p>`);
  expect([textOf(doc.body), textOf(doc.querySelector('span'))]).toEqual(['65', '65 posts']);
});

test.each([
  'overflow:hidden;width:20px;text-overflow:ellipsis',
  'overflow:hidden;height:0;padding-bottom:56%',
  'opacity:0',
  'position:absolute;top:9000px',
])('text with %s is data', (style) => expect(read(`a <div style="${style}">b</div>`)).toBe('a b'));

test.each([
  ['Lamp <div style="opacity:0"><a href="/e">Edit</a> | <a href="/c">Pin</a></div>', 'Lamp'],
  [`${spoken('$1,272.29')}<span aria-hidden="true">$<b>1,272</b><i>29</i></span>`, '$1,272.29'],
  [`<span aria-hidden="true">$272<sup>29</sup></span>${spoken('current price $272.29')}`, '$272.29'],
  [`${spoken('129900')}$1,299.00`, '$1,299.00'],
  [`Walnut wri…${spoken('Walnut writing desk')}`, 'Walnut writing desk'],
  [`<i class="tick"></i>${spoken('Approved')}`, 'Approved'],
  [spoken('00042'), ''],
  ['<sup>$</sup><span>272</span><sup>29</sup>', '$272.29'],
  ['272<sup>29</sup>', '272.29'],
  ['1.272<sup>29</sup> €', '1.272,29 €'],
  ['12€<sup>99</sup>', '12.99€'],
  ['$272.<sup>29</sup>', '$272.29'],
  ['10<sup>23</sup>', '10^23'],
  ['10<sup>6</sup>', '10^6'],
  ['1910<sup><a href="#note">11</a></sup>', '1910^11'],
  ['$3.49<sup>9</sup>', '$3.499'],
  ['21<sup>st</sup>', '21st'],
  ['40 m<sup>2</sup>', '40 m2'],
])('%s', (html, text) => expect(read(html)).toBe(text));
