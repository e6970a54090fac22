import { expect, test } from 'vitest';
import { sharedGleaner } from './support/library';
import { essentials, shopPage, wares } from './support/shop';
import { serve } from './support/site';

const scrape = sharedGleaner();

test('follows a Next link to the end', async () => {
  const list = wares(43);
  const site = await serve(({ page }) => shopPage(list, page));
  const { rows, code } = await scrape(site.origin);
  expect(essentials(rows)).toEqual(essentials(list));
  expect(code).toBe(0);
});
