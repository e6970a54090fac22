// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { each, pageWith, sentenceOf } from '../../../testing/lists';
import { articleOf } from './article';

const LINES = each(12, (n) => `${sentenceOf(n)} ${sentenceOf(n + 1)}`);
const paragraphs = (lines: string[], attributes = ''): string =>
  lines.map((line) => `<p ${attributes}>${line}</p>`).join('');
const textWith = (middle: string, end = ''): string | null =>
  articleOf(
    pageWith(`<article>${paragraphs(LINES.slice(0, 6))}${middle}${paragraphs(LINES.slice(6))}${end}</article>`),
  );
const link = (n: number): string => `<a href="/${n}">${sentenceOf(n)}</a>`;

test.each([
  ['the label of an advert', '<div><span>Advertisement</span></div>'],
  ['the counter of a gallery', '<p>Image 1 of 5</p>'],
  ['an appeal', '<p>There is plenty more where that came from. <a href="/n">Sign up</a> for our newsletter.</p>'],
  ['teasers on the lines of one paragraph', `<p>${each(4, link).join('<br>')}</p>`],
  ['small print', '<p style="font-size: 11px">Hob is a maker of kettles, and is based in Leeds.</p>'],
  ['a cookie notice', '<div id="cookie-bar"><p>This website uses cookies to improve your experience.</p></div>'],
  ['a subtitle', '<header><h1>On kettles</h1><h3>Why copper is still the best, and what it costs.</h3></header>'],
])('leaves out %s', (_, aside) => expect(textWith(aside)).toBe(LINES.join('\n')));

test('leaves out further reading and its heading', () => {
  const items = each(3, (n) => `<li>${sentenceOf(n)} <a href="/${n}">Here is why</a></li>`).join('');
  expect(textWith('', `<h3>More great stories</h3><ul>${items}</ul>`)).toBe(LINES.join('\n'));
});

test('keeps a word of a sentence that alone would be a notice', () => {
  expect(textWith('<p>They paid for an <span>advertisement</span> in May.</p>')).toContain('an advertisement in May');
});

test('keeps a text that is all in small type', () => {
  expect(articleOf(pageWith(`<article>${paragraphs(LINES, 'style="font-size:12px"')}</article>`))).toBe(
    LINES.join('\n'),
  );
});
