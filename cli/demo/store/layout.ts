import { each, escape } from '../layout';

const MENU = {
  '/store': 'Products',
  '/store/orders': 'Orders',
  '/store/reviews': 'Reviews',
  '/store/questions': 'Questions',
  '/store/practice': 'Practice',
};

const STYLE = `
  body { font: 15px/1.45 system-ui, sans-serif; margin: 0; color: #1f2a27; background: #f7f6f2 }
  header { display: flex; flex-wrap: wrap; gap: 8px 24px; align-items: center; padding: 12px 24px; background: #24423a; color: #fff }
  header nav { flex: 1 }
  header ul { display: flex; gap: 16px; margin: 0; padding: 0; list-style: none }
  header a { color: #e3eee9; text-decoration: none }
  a { color: #1d5c4b }
  h1 { font-size: 24px; margin: 16px 0 8px }
  input, select, button { font: inherit; padding: 4px 10px; border: 1px solid #a9b4af; border-radius: 6px; background: #fff; color: #1f2a27 }
  .columns { display: flex; gap: 24px; max-width: 1120px; margin: auto; padding: 0 24px 32px }
  main { flex: 1; min-width: 0 }
  aside { width: 160px; padding-top: 16px; font-size: 14px }
  aside h2 { font-size: 15px }
  aside ol { padding-left: 20px }
  aside li { margin-bottom: 8px }
  aside span { display: block }
  .bar { display: flex; justify-content: space-between; align-items: baseline }
  .products { display: grid; grid-template-columns: repeat(auto-fill, minmax(165px, 1fr)); gap: 14px; margin: 0; padding: 0 }
  .product, .review, .question, .panel { list-style: none; padding: 10px; background: #fff; border: 1px solid #e0ded5; border-radius: 8px }
  .review, .question, .panel { margin-bottom: 10px }
  .product img { width: 100%; height: auto; border-radius: 4px }
  .product h3, .review h3, .question h3 { font-size: 16px; margin: 4px 0 2px }
  .price { font-weight: 700; margin-right: 6px }
  .reviews, .maker, .code, .added, .author { color: #5c6763; font-size: 13px }
  .reviews::before { content: '★ '; color: #b7791f }
  .pager { margin-top: 16px }
  .pager > * { padding: 4px 10px }
  .offer { display: flex; flex-wrap: wrap; gap: 24px; margin-top: 20px }
  .offer img { border-radius: 8px }
  .offer .price { font-size: 22px }
  table { border-collapse: collapse; min-width: 60%; background: #fff }
  th, td { padding: 5px 14px; border: 1px solid #e0ded5; text-align: left }
  dialog { min-width: 260px; border: 0; border-radius: 10px }
  dt { font-weight: 600 }
  footer { padding: 16px 24px; color: #5c6763; font-size: 13px }`;

/** As on a real shop, every page runs a script, so Gleaner cannot assume that its HTML is all there is. */
const SCRIPT = `document.getElementById('year').textContent = new Date().getFullYear();`;

interface Parts {
  aside?: string;
  script?: string;
  /** What stands in the search box. */
  words?: string;
}

export const storeLayout = (
  title: string,
  content: string,
  { aside = '', script = '', words = '' }: Parts = {},
): string =>
  `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>${escape(title)} · Sawdust Trade</title><style>${STYLE}</style></head>
<body><header><b>Sawdust Trade</b>
<nav><ul>${each(Object.entries(MENU), ([path, name]) => `<li><a href="${path}">${name}</a></li>`)}</ul></nav>
<form action="/store/search" role="search"><input name="q" value="${escape(words)}" aria-label="Search for" size="14">
<button id="find">Search</button></form></header>
<div class="columns"><main>${content}</main>${aside}</div>
<footer>© <span id="year"></span> Sawdust Trade, a made-up shop for trying Gleaner.</footer>
<script>${SCRIPT}${script}</script></body></html>`;
