import { userBrowser } from './browser';
import { folder } from './folder';
import { press, sees } from './ui';

/** The dashboard in a user's browser, with access to loopback. */
export async function dashboard(options) {
  const user = await userBrowser({ hasAccess: true, ...options });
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
        { recipe, options: { concurrency: 4, delayMs: 0, render: 'auto', ...options } },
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
