import { selectRecords } from '../document/dom/select';
import type { RecordElements } from '../document/dom/tree';
import { readField } from '../document/extract/field';
import { parseRecipe } from '../model/import/parse-recipe';
import { fieldsOf, rowsSelectorOf } from '../model/recipe/fields';
import type { PageSpec } from '../model/recipe/schema';
import { parse } from './dom';

export const MANY = { multiple: true };

/** One of a Web Scraper sitemap's selectors. `parents` are separated by commas. */
export const item = (id: string, type: string, parents: string, selector?: string, more?: object): object => ({
  id,
  type: `Selector${type}`,
  parentSelectors: parents.split(','),
  selector,
  ...more,
});

export const sitemapText = (selectors: object[], more?: object): string =>
  JSON.stringify({ _id: 'shop', startUrl: 'https://shop.test/', selectors, ...more });

export const convert = (selectors: object[], more?: object): ReturnType<typeof parseRecipe> =>
  parseRecipe(sitemapText(selectors, more));

export const pagesOf = (...selectors: object[]): PageSpec[] => convert(selectors).recipe.pages;

/** The rows that a recipe's page reads from this markup. */
export function read(page: PageSpec, html: string): Record<string, unknown>[] {
  const doc = parse(html);
  const rows = rowsSelectorOf(page);
  const records: RecordElements[] = rows ? selectRecords(doc, rows.select) : [[doc.documentElement]];
  return records.map((record) =>
    Object.fromEntries(fieldsOf(page).map(([name, field]) => [name, readField(record, field)])),
  );
}
