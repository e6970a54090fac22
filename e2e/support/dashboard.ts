import { userBrowser } from './browser';
import { folder } from './folder';
import { NO_PAUSES } from './pace';
import { press, sees } from './ui';

/** The dashboard in a new browser with access to loopback. */
export const dashboard = async (options) => dashboardIn(await userBrowser({ hasAccess: true, ...options }));

export async function dashboardIn(user) {
  const page = await user.openOwn('dashboard.html');
  return {
    user,
    page,
    async importRecipe(recipe) {
      await press(page, 'Recipes');
      await sees(page, 'Import…');
      await (await page.$('input[type=file]')).uploadFile(folder().write('recipe.json', recipe));
      await page.waitForSelector(`section[aria-label="${recipe.name}"]`);
    },
    /** Runs a recipe as the panel would, without the pause between pages, and shows the run. */
    async run(recipe, options = {}) {
      await page.evaluate(
        async (argument) => {
          const { value, error } = await globalThis.chrome.runtime.sendMessage({ type: 'start', argument });
          if (error) throw new Error(error);
          location.hash = `/runs/${value}`;
        },
        { recipe, options: { concurrency: 4, ...NO_PAUSES, render: 'auto', ...options } },
      );
    },
  };
}

/** The cells of the rows in view, without their numbers. */
export const gridOf = (page) =>
  page.$$eval('.grid tbody tr', (rows) => rows.map((row) => [...row.cells].slice(1).map((cell) => cell.textContent)));

export async function choose(page, label, value) {
  await (await page.waitForSelector(`::-p-aria([name="${label}"][role="combobox"])`)).select(value);
}
