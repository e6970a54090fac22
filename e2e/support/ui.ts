import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import axe from 'axe-core/axe.min.js';
import { expect } from 'vitest';
import { eventually } from './browser';

const SCREENSHOTS = fileURLToPath(new URL('../screenshots/', import.meta.url));

export const textOf = (page) => page.evaluate(() => document.body.innerText);

export const sees = (page, wanted) => eventually(async () => expect(await textOf(page)).toMatch(wanted));

/** Runs in the page. The layout can shift between finding an element and clicking it; such a click is swallowed. */
function expectClick(element) {
  const click = { hasMissed: true };
  const check = (event) => {
    click.hasMissed = !element.contains(event.target);
    if (!click.hasMissed) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.stopExpecting?.();
  window.addEventListener('click', check, { capture: true, once: true });
  window.stopExpecting = () => window.removeEventListener('click', check, true);
  return click;
}

/** Clicks the enabled button, link, fold or tick box that has exactly this label. */
export function press(page, label) {
  const find = (wanted) =>
    [...document.querySelectorAll('button, a, summary, input[aria-label][type=checkbox]')].find(
      (one) =>
        (one.ariaLabel ?? one.innerText).trim() === wanted &&
        one.checkVisibility() &&
        !one.matches(':disabled, [inert] *'),
    );
  return eventually(async () => {
    const element = (await page.evaluateHandle(find, label)).asElement();
    if (!element) throw new Error(`nothing to press is called "${label}" in:\n${await textOf(page)}`);
    const click = await element.evaluateHandle(expectClick);
    await element.click();
    if (await click.evaluate(({ hasMissed }) => hasMissed)) throw new Error(`"${label}" moved as it was clicked`);
  });
}

/** Replaces the text of the field with this label, and leaves it. */
export async function fill(page, label, text) {
  const field = await page.waitForSelector(`::-p-aria([name="${label}"][role="textbox"])`);
  await field.evaluate((element) => element.select());
  await field.type(text);
  await field.evaluate((element) => element.blur());
}

/** The cells of the first table, its header first. */
export const tableOf = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('table tr')].map((row) => [...row.cells].map((cell) => cell.textContent)),
  );

/** The themes differ only in their colours, so the rules for markup run in one of them. */
const RULES_BY_THEME = { dark: { runOnly: ['color-contrast', 'link-in-text-block'] }, light: {} };

/** Runs in the page. */
async function seriousViolations(rules) {
  const { violations } = await globalThis.axe.run({ ...rules, resultTypes: ['violations'] });
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** Checks a screen for accessibility in both themes, and leaves pictures of it in e2e/screenshots. */
export async function review(page, name) {
  mkdirSync(SCREENSHOTS, { recursive: true });
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  for (const [value, rules] of Object.entries(RULES_BY_THEME)) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    const path = `${SCREENSHOTS}${name}-${value}.png`;
    await page.screenshot({ path, captureBeyondViewport: false, optimizeForSpeed: true });
    expect(await page.evaluate(seriousViolations, rules)).toEqual([]);
  }
}

/** The same at both widths that a side panel is looked at in. */
export async function reviewNarrow(panel, name) {
  for (const width of [400, 320]) {
    await panel.setViewport({ width, height: 720 });
    await review(panel, `${name}-${width}`);
  }
}

export const focusedLabel = (page) =>
  page.evaluate(({ activeElement: one } = document) =>
    (one.ariaLabel ?? (one.labels?.[0]?.firstChild ?? one).textContent).trim(),
  );

export const hasFocus = (page, label) => eventually(async () => expect(await focusedLabel(page)).toBe(label));
