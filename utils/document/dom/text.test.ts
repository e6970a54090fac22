// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { parse } from '../../testing/dom';
import { multilineOf, textOf } from './text';

test.each([
  [' Wal<b>nut</b>\n&nbsp;de&shy;sk ', 'Walnut desk', 'Walnut desk'],
  ['&lrm; Oak &#x2066;-5&#x2069;&rlm;', 'Oak -5', 'Oak -5'],
  ['&rlm;אב&lrm; C&rlm;', 'אב\u200e C', 'אב\u200e C'],
  ['<p>a</p><p>b<br>c</p>', 'a b c', 'a\nb\nc'],
  ['a<br><br>b', 'a b', 'a\n\nb'],
  ['<pre>a\nb</pre>', 'a b', 'a\nb'],
  ['<table><tr><td>a<td>b<tr><td>c</table>', 'a b c', 'a b\nc'],
  ['a<i hidden>x</i><i style="display: none">x</i><script>x</script><video>x</video>', 'a', 'a'],
  ['<b style="padding:0 8px">0</b><a href="/p"><b style="margin-left:4px">1</b></a>', '0 1', '0 1'],
  ['<i style="float:left">2</i><i hidden>x</i>3<i style="display:block">New</i>', '2 3 New', '2 3 New'],
  ['<i style="float:left">W</i>al<mark style="padding:4px">nut</mark>', 'Walnut', 'Walnut'],
  ['<p style="display:flex"><i style="display:block">1</i><i style="display:block">2</i></p>', '12', '12'],
  ['<i style="margin-right:4px">$</i>12', '$12', '$12'],
  ['<select><option>a<option selected>b</select>', 'b', 'b'],
  ['<x-a><template shadowrootmode="open">a <slot></slot></template>b</x-a>', 'a b', 'a b'],
])('%j', (html, line, lines) => {
  const { body } = parse(html);
  expect([textOf(body), multilineOf(body)]).toEqual([line, lines]);
});

test('a hidden element is read when it is the one asked for', () => {
  expect(textOf(parse('<p hidden>a</p>').querySelector('p'))).toBe('a');
});
