import { expect, test } from 'vitest';
import { writingEndpoint } from './writing-requests';

test.each([
  ['POST', '/x', '', true],
  ['POST', '/x', '{"id":4}', true],
  ['DELETE', '/notifications/4', '', true],
  ['GET', '/orders/delete?id=4', '', true],
  ['POST', '/graphql', '{"query":"\\n mutation Drop { drop }"}', true],
  ['POST', '/graphql', '{"operationName":"Firm","query":"query Firm { town }"}', false],
  ['POST', '/graphql', '{"query":"{ firm { town } }"}', false],
  ['POST', '/analytics', '', false],
  ['GET', '/orders/4', '', false],
])('%s %s %s may write: %s', (method, path, body, writes) => {
  expect(Boolean(writingEndpoint(method, new URL(path, 'https://shop.example'), body))).toBe(writes);
});
