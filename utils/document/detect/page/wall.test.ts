// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { parse } from '../../../testing/dom';
import { asksToLogIn } from './wall';

test.each([
  ['<h1>Login required</h1><p>Please log in to view other pages.</p>', true],
  ['<p>Ihre Sitzung ist abgelaufen.</p>', true],
  ['<h1>Pääsy estetty</h1><p>Ole hyvä ja <a href="/login?next=/ware/3">kirjaudu</a>.</p>', true],
  ['<h1>Red mug</h1><p>A mug.</p><p><a href="/login?next=/ware/3">Log in</a> to comment.</p>', false],
  ['<h1>Red mug</h1><p>Please log in to see prices.</p>', false],
  ['<h1>Login required</h1><p>A ticket.</p><a href="/logout">Log out</a>', false],
  [`<h1>Session expired</h1><p>${'A report of a fault. '.repeat(20)}</p>`, false],
])('%s asks to log in: %s', (html, asks) => expect(asksToLogIn(parse(`<main>${html}</main>`))).toBe(asks));
