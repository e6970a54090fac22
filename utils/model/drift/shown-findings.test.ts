import { expect, test } from 'vitest';
import { inWords } from '../run/message';
import { findingsToShow } from './shown-findings';
import { withoutSelectors } from './without-selectors';

test('a repair speaks only of columns in use, and of no page by its name', () => {
  const fields = { title: 'h3', version: { select: 'i', omit: true }, link: { select: 'a', omit: true } };
  const recipe = { pages: [{ name: 'list', fields, follow: { link: 'details' } }] };
  const findings = Object.keys(fields).map((field) => ({
    part: 'field',
    field,
    message: { code: 'field-changed', page: 'list', field, select: 'b', cause: { code: 'field-empty' } },
  }));
  const shown = findingsToShow({ name: 'list', findings }, recipe);
  expect(shown.map(({ message }) => inWords(withoutSelectors(message)))).toEqual([
    'the column "title" is empty',
    'the column "link" is empty',
  ]);
});
