import { expect } from 'vitest';
import { eventually } from './browser';
import { gridOf } from './dashboard';
import { review } from './ui';

export const firstRow = (page, cells) => eventually(async () => expect((await gridOf(page))[0]).toEqual(cells));

/** Also checks that nothing but the rows has to be scrolled sideways. */
export async function reviewNarrow(page, name) {
  const viewport = page.viewport();
  await page.setViewport({ width: 400, height: 800 });
  await review(page, `${name}-400`);
  const tooWide = await page.$$eval('main, dialog, .column-list', (all) =>
    all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.tagName),
  );
  expect(tooWide).toEqual([]);
  await page.setViewport(viewport);
}
