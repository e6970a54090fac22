import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toNumber } from './number';

test.each([
  ['$1,299.50', 1299.5],
  ['1.299,50 €', 1299.5],
  ['1 299,50 zł', 1299.5],
  ['1\u202f299', 1299],
  ["CHF 1'299.50", 1299.5],
  ['₹12,34,567.89', 1234567.89],
  ['1,234,567', 1234567],
  ['1.234.567', 1234567],
  ['0,125', 0.125],
  ['1234,567', 1234.567],
  ['12,5', 12.5],
  ['.5', 0.5],
  ['$.99', 0.99],
  ['Rs.500', 500],
  ['USD12', 12],
  ['12,- €', 12],
  ['31 kg', 31],
  ['120 m²', 120],
  ['120 m2', 120],
  ['5 m', 5],
  ['3 km', 3],
  ['64 MB', 64],
  ['50%', 50],
  ['Price: 12.', 12],
  ['(12 reviews)', 12],
  ['+3', 3],
  ['1.5e3', 1500],
  ['-0', 0],
  ['−4.5 °C', -4.5],
  ['-$12', -12],
  ['$-12', -12],
  ['-R$ 5,00', -5],
  ['Change: -3', -3],
  ['($1,234.50)', -1234.5],
  ['(12.50)', -12.5],
  ['١٬٢٣٤٫٥', 1234.5],
  ['१२३', 123],
  ['１２．５円', 12.5],
  ['价格12元', 12],
  ['9007199254740991', 9007199254740991],
  ['12 Kč', 12],
  ['Rp 169.000', 169000],
  ['Rp169.000', 169000],
  ['12.500 ₫', 12500],
  ['12.500đ', 12500],
  ['CLP 9.990', 9990],
  ['1.899,-', 1899],
  ['1.899 €', 1899],
  ['$1,299', 1299],
  ['(123)', 123],
])('%s has one reading', (text, value) => {
  for (const language of ['', 'en', 'de', 'not a tag']) expect(toNumber(text, language)).toBe(value);
});

test.each([
  ['1,234', 'en', 1234],
  ['1,234', 'de', 1.234],
  ['1.234', 'de_DE', 1234],
  ['1.234', 'en-GB', 1.234],
  ['1,234', 'fr', 1.234],
  ['1,234', 'es-MX', 1234],
  ['1.234 €', 'es', 1234],
  ['$1.234', 'es', undefined],
  ['1,899 €/l', 'de', 1.899],
  ['€1.899/l', 'en', 1.899],
  ['KWD 1.250', 'en', 1.25],
  ['1.234', 'fr', undefined],
  ['1,234', '', undefined],
  ['1,234', 'zz', undefined],
  ['1,234', '{{lang}}', undefined],
])('%s in "%s" is %s', (text, language, value) => expect(toNumber(text, language)).toBe(value));

test.each([
  '',
  'free',
  '10-20',
  '10 – 20 €',
  '4.5 out of 5',
  '1/2',
  '1½',
  '10²',
  '12:30',
  '1.2.3',
  '1,23,4',
  '555 1234',
  '1,234 567',
  '9007199254740993',
  '0.12345678901234567890',
  '1e999',
  '1.2k',
  '$5m',
  '3 million',
  '2 Mio. €',
  '1.2万',
  '<5',
  '100+',
  'July, 2004',
  '4 May',
  'Juli 2004',
  'WD-0042',
  'SKU-42',
  'A4',
  'Price - 12',
  '12-',
])('%j does not convert', (text) => expect(toNumber(text, 'en')).toBeUndefined());

test('reads what Intl writes', () => {
  const languages = fc.constantFrom(
    ...'en en-IN de de-CH de-AT fr es-ES pt-BR ru sv pl ar-EG fa hi bn ja tr he'.split(' '),
  );
  const styles = fc.constantFrom({}, { style: 'currency', currency: 'EUR' }, { style: 'currency', currency: 'USD' });
  const property = fc.property(fc.integer(), languages, styles, (cents, language, style) => {
    const text = new Intl.NumberFormat(language, style).format(cents / 100);
    expect(toNumber(text, language), text).toBe(cents / 100);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});
