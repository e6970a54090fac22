// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { parse } from '../../testing/dom';
import { addressOf } from './address';

const addressIn = (html) => addressOf(parse(html, 'https://shop.test/list/').getElementById('it'));

test.each([
  '<a id="it" href=" ../a ">x</a>',
  '<p id="it"><a href="#">x</a><img src="/b"><a href="/a">x</a></p>',
  '<a href="/a"><b id="it">x</b></a>',
  '<base href="/"><a id="it" href="a">x</a>',
  '<img id="it" src="/blank.gif" data-src="/a">',
  '<img id="it" src="/a" data-src="/placeholder.png">',
  '<img id="it" src="/b" srcset="/b 1x, /a 2x">',
  '<img id="it" srcset="/a 800w,/b 400w">',
  '<picture><source srcset="/a"><img id="it" src="data:,"></picture>',
  `<p id="it" style="background: red url('/a')"></p>`,
  '<p id="it" data-bg="/a"></p>',
  '<video id="it"><source src="/a"></video>',
])('%s', (html) => expect(addressIn(html)).toBe('https://shop.test/a'));

test('an address in a srcset may hold commas', () => {
  expect(addressIn('<img id="it" srcset="/w_1,h_1/a 1x, /w_2,h_2/a 2x">')).toBe('https://shop.test/w_2,h_2/a');
});

test.each([
  '<a id="it" href="javascript:go()">x</a>',
  '<a id="it" href="#">x</a>',
  '<p id="it">x</p>',
  '<img id="it" src="">',
])('%s has no address', (html) => expect(addressIn(html)).toBeNull());
