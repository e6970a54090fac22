// @vitest-environment jsdom
import { expect, it } from 'vitest';
import { repeat } from '../../../testing/dom';
import { regionOf } from './regions';

const grid = `<table role="grid">${repeat(5, (n) => `<tr><td>Lamp ${n}</td><td>${n}</td></tr>`)}</table>`;

it.each([
  ['the frame of a grid', `<input type="search">${grid}`, 'main'],
  ['a sidebar with a grid among other things', grid + repeat(20, (n) => `<a href="/${n}">Topic</a>`), 'boilerplate'],
])('judges a complementary element that is %s', (_, content, region) => {
  document.body.innerHTML = `<main><div role="complementary">${content}</div></main>`;
  expect(regionOf(document.querySelector('div')!, 'main')).toBe(region);
});
