// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { needsConfirmation, plainSpotIn } from './press-targets';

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
  '<button>Delete</button>',
  '<span>Remove</span>',
  '<span onclick="drop()">×</span>',
  '<b class="trash">×</b>',
])('a row is not pressed on %s', (control) => {
  expect(plainSpotIn([row(`${control}<h3>Firm</h3>`)]).textContent).toBe('Firm');
});
