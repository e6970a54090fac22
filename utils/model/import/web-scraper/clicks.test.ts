// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { convert, item, MANY, pagesOf } from '../../../testing/sitemaps';

const click = (id, parents, selector, button, more) =>
  item(id, 'ElementClick', parents, selector, {
    ...MANY,
    clickType: 'clickOnce',
    clickElementSelector: button,
    ...more,
  });
const step = (select, more) => ({ do: 'click', select, optional: true, ...more });
const CARD = item('card', 'Element', '_root', '.card', MANY);
const TITLE = item('title', 'Text', 'box', 'h3');

test.each([
  ['box', 'a.pageNo'],
  ['box', '.tab-pane a.pageNum'],
  ['box', 'a.pg_btn'],
  ['review page', '#reviews > .foot a'],
])('"%s" with the page numbers %s turns the pages', (id, button) => {
  const { recipe, notes } = convert([click(id, '_root', '.card', button), item('title', 'Text', id, 'h3')]);
  expect(recipe.pages).toEqual([{ name: 'start', rows: '.card', fields: { title: 'h3' }, next: { click: button } }]);
  expect(notes.join()).toContain('taken for page numbers');
});

test('page numbers turn the pages of a list inside a single element', () => {
  const box = click('box', '_root', '#list', '.pagination a', { multiple: false });
  expect(pagesOf(box, item('title', 'Text', 'box', 'h3', MANY))[0].next).toEqual({ click: '.pagination a' });
});

test.each([
  ['.card a.cut', {}, step('.card a.cut', { all: true })],
  ['button.readMore', {}, step('button.readMore', { all: true })],
  ['.tabs li', {}, step('.tabs li', { each: 'box' })],
  ['.product-page .size', {}, step('.product-page .size', { each: 'box' })],
  ['.x7 b', {}, step('.x7 b', { each: 'box' })],
  ['#size option', {}, step('jquery:#size option:closest(select)', { do: 'choose', each: 'box' })],
  ['a.agree', { multiple: false }, step('a.agree')],
  ['button#agree', {}, step('button#agree')],
])('the buttons %s with %j', (button, more, expected) => {
  const [page] = pagesOf(click('box', '_root', '.card', button, more), TITLE);
  expect(page.steps).toEqual([expected]);
  expect(page.next).toBeUndefined();
});

test('a button in each record is clicked in all of them', () => {
  const [page] = pagesOf(CARD, click('box', 'card', '_parent_', 'button', { multiple: false }), TITLE);
  expect(page).toEqual({
    name: 'start',
    steps: [step('.card button', { all: true })],
    rows: '.card',
    fields: { title: 'h3' },
  });
});

test('variants inside variants give every combination, with their paging', () => {
  const [page] = pagesOf(
    click('_colour', '_root', '.product', '.swatch'),
    click('size', '_colour', '.offers', '.size'),
    click('box', 'size', 'li', 'a.next', { clickType: 'clickMore' }),
    TITLE,
  );
  expect(page.steps).toEqual([step('.swatch', { each: 'colour' }), step('.product .size', { each: 'size' })]);
  expect(page.next).toEqual({ click: '.product .offers a.next' });
});

test('variants in each record are left out with a note', () => {
  const { recipe, notes } = convert([CARD, click('box', 'card', '_parent_', '.size'), TITLE]);
  expect(recipe.pages[0].steps).toBeUndefined();
  expect(notes).toEqual([expect.stringContaining('its clicks are left out')]);
});

test('buttons that open a dialog are pressed, and add no column', () => {
  expect(pagesOf(click('box', '_root', '.modal', 'a.contact'), TITLE)).toEqual([
    { name: 'start', rows: 'a.contact', fields: { box: { type: 'press', omit: true } }, follow: { box: 'box' } },
    { name: 'box', fields: { title: 'h3' } },
  ]);
});

test('a popup link is pressed, under the column names of a link', () => {
  const [page] = pagesOf(CARD, item('box', 'PopupLink', 'card', 'a'), TITLE);
  expect(page.fields).toEqual({ box: 'a', 'box-href': { select: 'a', type: 'press' } });
  expect(page.follow).toEqual({ 'box-href': 'box' });
});

test('a popup link without children is read as a link', () => {
  const { recipe, notes } = convert([item('box', 'PopupLink', '_root', 'a')]);
  expect(recipe.pages[0].fields['box-href']).toEqual({ select: 'a', type: 'url' });
  expect(notes).toEqual([expect.stringContaining('it is not pressed')]);
});

test('pagination that may stand for the rows of a list gets a note', () => {
  const { notes } = convert([item('box', 'Pagination', '_root,box', 'tr.firm'), TITLE]);
  expect(notes).toEqual([expect.stringContaining('taken for one Next control')]);
});
