import { expect, it } from 'vitest';
import { readSitemap } from './sitemap';

it.each([
  '<rss><channel><link>https://a.test/</link><item><link>https://a.test/?a=1&amp;b</link></item></channel></rss>',
  '<rss><item><link><![CDATA[https://a.test/?a=1&b]]></link></item></rss>',
  '<feed><link href="/"/><entry><link rel="edit" href="/e"/><link href="https://a.test/?a=1&amp;b"/></entry></feed>',
])("reads the entries' links of %s", async (text) => {
  expect((await readSitemap(new TextEncoder().encode(text))).urls).toEqual(['https://a.test/?a=1&b']);
});
