// The tutorial's steps, with a picture after each.
const PAGE = { width: 760, height: 660 };
const PANEL = { width: 400, height: 660 };
const DASHBOARD = { width: 1100, height: 640 };

async function sees(page, text) {
  try {
    await page.waitForFunction((wanted) => document.body.innerText.includes(wanted), { polling: 50 }, text);
  } catch (cause) {
    throw new Error(`"${text}" is not in:\n${await page.evaluate(() => document.body.innerText)}`, { cause });
  }
}

const press = (page, label) => page.locator(`::-p-aria([name="${label}"][role="button"])`).click();

const submit = (tab, button) => Promise.all([tab.waitForNavigation(), tab.click(button)]);

const isDrawn = () =>
  !document.querySelector('[aria-busy="true"]') &&
  !document.body.innerText.includes('rows read…') &&
  [...document.images].every((image) => image.complete || image.loading === 'lazy');

async function shoot(page, size) {
  await page.setViewport(size);
  await page.mouse.move(0, 0);
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'light' }]);
  await page.waitForFunction(isDrawn, { polling: 50 });
  return page.screenshot({ encoding: 'base64', captureBeyondViewport: false });
}

const scrollTo = (panel, selector, block) =>
  panel.$eval(selector, (element, block) => element.scrollIntoView({ block }), block);

/** Gives the panel's screenshot, which the README shows too. */
async function showList({ save }, tab, panel) {
  await sees(panel, '12 rows here, of 66');
  const list = await shoot(panel, PANEL);
  await save('pictures/list.png', await shoot(tab, PAGE), list);
  return list;
}

async function showPagesAndColumns({ save }, panel) {
  await scrollTo(panel, '[aria-label="Further pages"]', 'center');
  await save('pictures/pages.png', await shoot(panel, PANEL));

  await panel.locator('[aria-label="Keep date"]').click();
  await sees(panel, '7 of 8 columns');
  await press(panel, 'Change reviews');
  await (await panel.waitForSelector('::-p-aria([name="Clean up"][role="combobox"])')).select('number');
  await sees(panel, 'Works on 12');
  await scrollTo(panel, 'li:has([aria-label="Keep date"])', 'start');
  await save('pictures/columns.png', await shoot(panel, PANEL));
  await press(panel, 'Apply');
  await panel.waitForSelector('main[aria-busy="false"]');
}

async function showResult({ save, ownPage }, panel, list) {
  await press(panel, 'Scrape all pages');
  await sees(panel, 'All 66 rows from 6 pages.');
  await sees(panel, 'Show all rows');
  await save('pictures/result.png', await shoot(panel, PANEL));
  await press(panel, 'Save');
  await press(panel, 'Save recipe');
  await sees(panel, 'Saved');

  await press(panel, 'Show all rows');
  const dashboard = await ownPage('/runs/1');
  await sees(dashboard, 'Oak desk');
  await save('gleaner.png', await shoot(dashboard, { ...PAGE, width: 900 }), list);
  await dashboard.close();
}

async function showRepeat({ save, ownPage }, tab, panel) {
  await tab.bringToFront();
  await submit(tab, 'nav ::-p-text(Practice)');
  await submit(tab, 'form.panel button');
  await submit(tab, 'nav ::-p-text(Products)');
  await press(panel, 'New scrape');
  await sees(panel, '12 rows here, of 68');
  await press(panel, 'Scrape all pages');
  await sees(panel, '3 new, 2 changed, 1 gone');
  await press(panel, 'See what changed');
  const dashboard = await ownPage('/changes');
  await sees(dashboard, '$15.00');
  await save('pictures/changes.png', await shoot(dashboard, DASHBOARD));
}

export async function takePictures(studio) {
  const tab = await studio.open('/store');
  await tab.setViewport(PAGE);
  await submit(tab, '#sign-in');
  const panel = await studio.openPanel(tab);
  const list = await showList(studio, tab, panel);
  await showPagesAndColumns(studio, panel);
  await showResult(studio, panel, list);
  await showRepeat(studio, tab, panel);
}
