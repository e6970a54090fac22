import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillIn, literal, namesIn, parseTemplate, rangeValue } from './template';

function valuesOf(template) {
  const { range } = parseTemplate(template)[1];
  return Array.from({ length: range.count }, (_, i) => rangeValue(range, i)).join(' ');
}

test.each([
  ['{1..3}', '1 2 3'],
  ['{3..1}', '3 2 1'],
  ['{5..5}', '5'],
  ['{008..10}', '008 009 010'],
  ['{0..25..10}', '0 10 20'],
  ['{10..0..-5}', '10 5 0'],
  ['{1..3..0}', '1 2 3'],
  ['{-01..1}', '-01 000 001'],
])('%s counts as a shell does', (template, values) => expect(valuesOf(template)).toBe(values));

test.each([
  ['a{b', 'a lone "{"'],
  ['a}b', 'a lone "}"'],
  ['{1..99999999999999999}', '15 digits'],
])('%s is refused', (template, message) => {
  expect(() => parseTemplate(template)).toThrow(message);
});

test('literal text stands for itself', () => {
  const property = fc.property(fc.stringOf(fc.constantFrom(...'{}a1.')), (text) => {
    expect(
      parseTemplate(literal(text))
        .map((part) => part.text)
        .join(''),
    ).toBe(text);
    expect(fillIn(literal(text), { a: 'x' })).toBe(text);
  });
  fc.assert(property, { seed: 1 });
});

test("a step's text takes known names once, and keeps other braces", () => {
  expect(namesIn('{a} {{b}}')).toEqual(['a']);
  expect(fillIn('{a} {{a}} {constructor} {', { a: '{a}$&' })).toBe('{a}$& {a} {constructor} {');
});
