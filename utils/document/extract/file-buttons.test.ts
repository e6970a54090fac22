// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { addressOf } from '../dom/address';
import { needsPress } from './file-buttons';
import { needsConfirmation } from './press-targets';

function element(markup: string): Element {
  document.body.innerHTML = markup;
  return document.body.children[0]!;
}

test.each([
  ['<button>Invoice</button>', true],
  ['<a href="#">Get</a>', true],
  ['<a href="javascript:get(1)"><img src="https://shop.test/pdf.gif"></a>', true],
  ['<div><input type="submit" value="Get"></div>', true],
  ['<i class="fa fa-download"></i>', true],
  ['<a href="https://shop.test/1.pdf"><button>Download</button></a>', false],
  ['<a href="#"><img src="https://shop.test/chair.jpg"></a>', false],
  ['<button disabled>Download</button>', false],
  ['<span>No PDF yet</span>', false],
])('%s is pressed for its file: %s', (markup, expected) => {
  const target = element(markup);
  expect(needsPress(target, addressOf(target))).toBe(expected);
});

test.each([
  ['Save as PDF', false],
  ['Download payment receipt', false],
  ['Save', true],
  ['Download and delete', true],
])('"%s" must be confirmed: %s', (label, expected) => {
  expect(needsConfirmation(element(`<button>${label}</button>`))).toBe(expected);
});
