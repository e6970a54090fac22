import { expect, test } from 'vitest';
import { sharedGleaner } from './support/library';
import { eachOf, WARES, waresIn } from './support/lists';
import { page, tiles } from './support/shop';
import { serve } from './support/site';

const scrape = sharedGleaner();
const nest = (inner) =>
  `let at = deep; for (let i = 0; i < 2000; i++) at = at.appendChild(document.createElement('div'));
  at.innerHTML = ${JSON.stringify(inner)};`;

eachOf(
  {
    'a list inside 2,000 nested elements is read': page('<div id="deep"></div>', nest(tiles(WARES))),
    'a row that holds 2,000 nested elements is read': page(
      tiles(WARES).replace('</span>', '</span><p id="deep"></p>'),
      nest('Note'),
    ),
    'a list beside 2,000 nested elements is read': page(`<div>${tiles(WARES)}</div><p id="deep"></p>`, nest('End')),
  },
  async (content, serveHere) => {
    const { rows, summary } = await scrape((await serveHere(() => content)).origin);
    expect(waresIn(rows), summary).toEqual(waresIn(WARES));
  },
);

test('a page with too many elements for a tab is refused once, with the way to read it', async () => {
  const site = await serve(() => page(`${tiles(WARES)}<div hidden>${'<br>'.repeat(300_000)}</div>`));
  const { report, code } = await scrape(site.origin);
  expect([code, site.requests.length]).toEqual([1, 1]);
  expect(report[0].cause).toMatch(/over 300,000 elements.*--render never/);
});
