// @vitest-environment jsdom
import { expect, it } from 'vitest';
import { parse } from '../../../testing/dom';
import { isDisabled } from './disabled';

it.each([
  ['<button id="it" disabled>Next</button>', true],
  ['<a id="it" aria-disabled="true">Next</a>', true],
  ['<li class="Pager-item--disabled"><a id="it">Next</a></li>', true],
  ['<fieldset disabled><input><button id="it">Next</button></fieldset>', true],
  ['<a id="it" class="inactive">Next</a>', true],
  ['<a id="it" class="inactive">2</a>', false],
  ['<a id="it" aria-disabled="false" data-disabled="false">Next</a>', false],
  ['<button id="it" class="disabled:opacity-50">Next</button>', false],
  ['<div class="prev-disabled"><a>Previous</a><a id="it">Next</a></div>', false],
])('%s: %s', (html, expected) => expect(isDisabled(parse(html).getElementById('it'))).toBe(expected));
