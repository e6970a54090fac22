// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { parseBody } from './parse';

const parsed = (html: string): Promise<Document> =>
  parseBody({ url: 'https://shop.test/', bytes: new TextEncoder().encode(html), encoding: 'utf-8' });

test.each([
  ['an unclosed frame in a fallback', '<body><noscript><iframe src="/t"/></noscript><p>Kettle</p>'],
  ['a script that mentions a fallback', '<script>a = "<noscript>"</script><p>Kettle</p><noscript>No</noscript>'],
  ['a comment that mentions a fallback', '<!-- <noscript> --><p>Kettle</p><noscript>No</noscript>'],
])('keeps the page after %s', async (_, html) => expect((await parsed(html)).body.textContent).toBe('Kettle'));
