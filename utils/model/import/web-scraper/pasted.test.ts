// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { item, sitemapText } from '../../../testing/sitemaps';
import { parseRecipe } from '../parse-recipe';

const sitemap = sitemapText([item('title', 'Text', '_root', 'h1:contains("}")')]);
const other = sitemapText([item('price', 'Text', '_root', 'b')]);

test.each([
  `My "shop {v2}:\n${sitemap}\nThanks!`,
  `# Shop\n\`\`\`${sitemap}\`\`\``,
  `{"id": 1}\n${sitemap}`,
  `[\n${sitemap}]`,
  `\n${sitemap}\nOnce more: ${sitemap}`,
  `Import this:\n> ${sitemap.replace('"_id"', '"\\_id"')}`,
])('finds the sitemap in text %#', (text) => {
  const { recipe, notes } = parseRecipe(text);
  expect(recipe).toEqual(parseRecipe(sitemap).recipe);
  expect(notes).toEqual(['The sitemap on line 2 is read, and the text around it is ignored.']);
});

test.each([
  [`One:\n${sitemap}\nTwo:\n${other}`, 'the file holds 2 sitemaps (lines 2, 4)'],
  [`One:\n${sitemap.slice(0, -3)}`, 'line 2: the sitemap that starts here is cut off'],
  [`One:\nsee ${sitemap.replace(',', ' ')}`, 'line 2, column 19: expected a comma'],
  [`One:\n${sitemap.slice(40)}`, 'only part of a Web Scraper sitemap'],
  [JSON.stringify(sitemap), 'whose quotes were changed'],
])('names the cause in text %#', (text, message) => expect(() => parseRecipe(text)).toThrow(message));
