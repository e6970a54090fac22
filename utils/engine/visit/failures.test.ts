import { expect, test } from 'vitest';
import { VisitError } from '../../model/run/errors';
import { brokenRequestError } from './failures';

test('a request that broke off in the page is tried again', () => {
  const broken = new VisitError({ code: 'text', text: 'network error' }, { loaded: true });
  expect(brokenRequestError(broken)).toMatchObject({ detail: broken.detail, fault: { retry: true, loaded: true } });
  const tooLarge = new VisitError({ code: 'too-large' });
  expect(brokenRequestError(tooLarge)).toBe(tooLarge);
});
