// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { TO_PRESS } from '../../model/run/press';
import { nameOf } from './control-names';
import { markPresses, needsConfirmation, plainSpotIn } from './press-targets';

function row(content: string): Element {
  document.body.innerHTML = `<ul><li>${content}</li></ul>`;
  return document.querySelector('li')!;
}

const mustBeConfirmed = (label: string): boolean => needsConfirmation(row(`<button>${label}</button>`).children[0]!);

test.each(['View order', 'Payment details', 'View payment', 'Refund status'])('"%s" only shows data', (label) => {
  expect(mustBeConfirmed(label)).toBe(false);
});

test.each(['Pay', 'Payment', 'Refund', 'Delete payment details', 'View and pay'])('"%s" must be confirmed', (label) => {
  expect(mustBeConfirmed(label)).toBe(true);
});

test.each([
  ['<button>Move to trash</button>', true],
  ['<button>🗑️</button>', true],
  ['<button title="Archive">📦</button>', true],
  ['<button><svg title="Move to trash"></svg></button>', true],
  ['<button><svg><title>Löschen</title></svg></button>', true],
  ['<button><svg><use href="/icons.svg#icon-delete"></use></svg></button>', true],
  ['<button><i class="fa fa-trash-can"></i></button>', true],
  ['<a href="#"><img src="/icons/bin.png"></a>', true],
  ['<button title="Payment details"><i class="fa fa-eye"></i></button>', false],
  ['<a href="#">Trash Island</a>', false],
  ['<a href="#"><img src="/bin/cover.png" alt="Like a Virgin"></a>', false],
])('%s must be confirmed: %s', (control, isAsked) => {
  expect(needsConfirmation(row(control).children[0]!)).toBe(isAsked);
});

test.each([
  ['<button aria-label="Delete"><b>×</b></button>', 'Delete'],
  ['<button title="Removes this order"><b>Delete</b></button>', 'Delete'],
  ['<button><b>🗑</b></button>', '🗑'],
])('%s is named "%s"', (control, name) => expect(nameOf(row(control).querySelector('b')!)).toBe(name));

test.each([
  '<button>Delete</button>',
  '<span>Remove</span>',
  '<span onclick="drop()">×</span>',
  '<b class="trash">×</b>',
])('a row is not pressed on %s', (control) => {
  expect(plainSpotIn([row(`${control}<h3>Firm</h3>`)]).textContent).toBe('Firm');
});

test.each([
  ['<a class="to" href="#">Show</a>', true],
  ['<button class="to"><img src="/eye.png"></button>', true],
  ['<a class="to" href="/firm/1">Show</a>', false],
  ['<button><img class="to" src="/plan.svg"></button>', false],
  ['<span class="to" tabindex="0">https://shop.test/firm/1</span>', false],
])('a followed %s is pressed: %s', (content, isPressed) => {
  const read = { values: { to: 'https://shop.test/read' } };
  const page = { name: 'list', fields: { to: '.to' }, follow: { to: 'firm' } };
  markPresses([[row(content)]], [read], page, { columns: [], habits: {} });
  expect(read.values.to).toBe(isPressed ? TO_PRESS : 'https://shop.test/read');
});
