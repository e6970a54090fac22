// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { isPrevious, showsRewording } from '../../model/reading/way-back';
import { parse, repeat } from '../../testing/dom';
import { selectorFor } from '../detect/shared/selectors';
import { selectRecords } from '../dom/select';
import { findControl } from './control';
import { traitsOf } from './control-traits';
import { readLeads } from './page-facts';

const LAST = 4;
const urlOf = (number) => `https://shop.test/list?page=${number}`;
const ROWS = `<div>${repeat(5, (i) => `<div class="row"><a href="/s/${i}">Supplier number ${i}</a></div>`)}</div>`;
const link =
  (inside, more = '') =>
  (to) =>
    `<a class="arrow" ${more} data-to="${to}" href="?page=${to}">${inside}</a>`;
const button =
  (inside, more = '') =>
  (to) =>
    `<button class="arrow" ${more} data-to="${to}">${inside}</button>`;
const svg = (path) => `<svg><path d="${path}"/></svg>`;

const pager =
  (back, on, between = () => '') =>
  (n) =>
    `<div class="bar">${n > 1 ? back(n - 1) : ''}${between(n)}${n < LAST ? on(n + 1) : ''}</div>`;

function pageAt(draw, pageNumber) {
  const url = urlOf(pageNumber);
  const doc = parse(`<main>${ROWS}${draw(pageNumber)}</main>`, url);
  return { doc, place: { url, records: selectRecords(doc, '.row'), pageNumber } };
}

function pick(draw) {
  const control = pageAt(draw, 1).doc.querySelector('[data-to="2"]');
  return { click: selectorFor(control), like: traitsOf(control, urlOf(1)) };
}

/** For each page, the page that the control leads to. */
function targets(draw, next = pick(draw)) {
  let before, isNextReworded;
  return [1, 2, 3, 4].map((number) => {
    const { doc, place } = pageAt(draw, number);
    const control = findControl(doc, next, { ...place, isNextReworded });
    const isOnward = control && !isPrevious(control, before);
    before = { url: place.url, control };
    isNextReworded ||= showsRewording(control);
    return isOnward ? control.element.dataset.to : null;
  });
}

const TITLES = ['', 'Clay', 'The wheel', 'Glazes', 'Firing'];
const MONTHS = ['', 'February 2024', 'March 2024', 'April 2024', 'May 2024'];
const saying = (control, words) => (to) => control(words(to))(to);
const titled = (control) => saying(control, (to) => TITLES[to]);

const worded = pager(button('Earlier suppliers'), button('Further suppliers'));
const numbers = (n) => repeat(LAST, (i) => (i === n ? `<b>${i}</b>` : link(i)(i)));

test.each(
  Object.entries({
    arrows: pager(link('‹'), link('›')),
    'words on links': pager(link('Earlier suppliers'), link('Further suppliers')),
    'words on buttons': worded,
    'an unknown language': pager(button('Blaenorol'), button('Nesaf')),
    'right to left': pager(button('→'), button('←')),
    'words with a title': pager(button('Cynt: Mugs'), (to) => button(`Wedyn: ${'abcde'[to]}`)(to)),
    'drawn icons': pager(button(svg('M9 0L0 5')), button(svg('M0 0L9 5'))),
    'an icon font': pager(button('<i class="i-a"></i>'), button('<i class="i-b"></i>')),
    'tooltips alone': pager(button('', 'title="Cynt"'), button('', 'title="Wedyn"')),
    'one icon, told by its address': pager(link(svg('M0 0')), link(svg('M0 0'))),
    'one icon, told by the counter': pager(button(svg('M0 0')), button(svg('M0 0')), (n) => `<i>${n} / 4</i>`),
    'one icon, switched off at the ends': (n) =>
      `<p>${button('', n > 1 ? '' : 'disabled')(n - 1)}${button('', n < LAST ? '' : 'disabled')(n + 1)}</p>`,
    'one icon, switched off by a class': (n) =>
      `<p>${button('')(n - 1)}${button('')(n + 1).replace('arrow', n < LAST ? 'arrow' : 'arrow disabled')}</p>`,
    'a slider with the same arrow': (n) => `<aside>${link('›')(9)}</aside>${pager(link('‹'), link('›'))(n)}`,
    'a stride beside a longer one': (n) => `<p>${n < LAST ? button('-5')(n + 1) : ''}${button('-10')(n + 2)}</p>`,
    'twins but for their place': pager(button(''), button('')),
    'a count': pager(
      button('Previous 20'),
      saying(button, (to) => (to < LAST ? 'Next 20' : 'Final 7')),
    ),
    'a page in words': pager(
      saying(link, (to) => `Back to page ${to}`),
      saying(link, (to) => `On to page ${to}`),
    ),
    'months with arrows': pager(
      saying(button, (to) => `← ${MONTHS[to]}`),
      saying(button, (to) => `${MONTHS[to]} →`),
    ),
    'bare months': pager(
      saying(button, (to) => MONTHS[to]),
      saying(button, (to) => MONTHS[to]),
    ),
    'numbered chapters': pager(
      saying(button, (to) => `Chapter ${to}`),
      saying(button, (to) => `Chapter ${to}`),
    ),
    'titles on links': pager(titled(link), titled(link)),
    'titles on buttons': pager(titled(button), titled(button)),
    'titles, with no way back': pager(() => '', titled(button)),
    'titles around a link that stays': pager(titled(button), titled(button), () => button('Contents')(0)),
    'a page number': (n) => `<div class="pagination">${numbers(n)}</div>`,
  }),
)('a picked Next goes on, and ends at the last page: %s', (_, draw) => {
  expect(targets(draw)).toEqual(['2', '3', '4', null]);
});

test('"Load more" is known again with another count', () => {
  const words = ['', 'Show 20 more results', 'Show 20 more results', 'Show 1 more result'];
  expect(targets((n) => (n < LAST ? button(words[n])(n + 1) : ''))).toEqual(['2', '3', '4', null]);
});

test.each(['Finish', 'Delete all', 'Back to the start'])('"%s" in the place of Next is not pressed', (words) => {
  const draw = (n) => `<div class="bar">${button(n < LAST ? 'Next' : words)(n + 1)}</div>`;
  expect(targets(draw)).toEqual(['2', '3', '4', null]);
});

test('a control with other words and other classes is not pressed but reported, and the way back is neither', () => {
  const next = pick(worded);
  const leadsAt = (draw, number) => {
    const { doc, place } = pageAt(draw, number);
    return readLeads(doc, { name: 'list', next }, place).map(({ label }) => label);
  };
  const reworded = pager(button('Earlier suppliers'), (to) => button('Yonder')(to).replace('arrow', 'on'));
  expect(
    targets(
      pager(
        () => '',
        (to) => button('Yonder')(to).replace('arrow', 'on'),
      ),
      next,
    ),
  ).toEqual([null, null, null, null]);
  expect(leadsAt(reworded, 1)).toEqual(['Yonder']);
  expect(leadsAt(worded, LAST)).toEqual([]);
  const switchedOff = pager(button('Earlier suppliers'), null, () => button('Further suppliers', 'disabled')(5));
  expect(leadsAt(switchedOff, LAST)).toEqual([]);
});
