import { expect, test } from 'vitest';
import { sharedGleaner } from './support/library';
import { recipeOf, times } from './support/shop';
import { serve, slowly } from './support/site';
import { column } from './support/sites';

const scrape = sharedGleaner();
const isRendering = ({ headers }) => headers['sec-fetch-mode'] === 'navigate';

const STYLE = `<!doctype html><style>
  .spoken { position: absolute; clip-path: inset(50%) } .away { position: relative; left: -9999em }
  .tools { opacity: 0 } li:hover .tools { opacity: 1 } .cents { font-size: 60%; vertical-align: top }
  .tight { font-size: 0 } .tight b { font-size: 12px } .ghost { visibility: hidden } .fading { opacity: 0 }
  .pane { height: 20px; overflow: hidden } .moved { position: relative; top: -2000px; height: 4000px }
  .badge { display: inline-block } .badge b { display: block; padding: 0 8px }
  .value small { display: none }
</style>`;
const CASES = [
  ['65<span class="spoken">65 posts</span>', '65'],
  ['Lamp<div class="away"><a href="/e">Edit</a></div>', 'Lamp'],
  ['Vase<div class="tools"><a href="/p">Pin</a> <a href="/s">Snooze</a></div>', 'Vase'],
  ['$272<span class="cents">29</span>', '$272.29'],
  ['<div class="tight"><b>Bowl</b></div>', 'Bowl'],
  ['<div class="fading"><a href="/jug">Jug</a></div>', 'Jug'],
  ['<div class="pane"><div class="moved">Scrolled</div></div>', 'Scrolled'],
];
const SPEC = { name: 'list', rows: 'li', fields: { value: '.value', ghost: '.ghost' } };

test('fetched pages read as the style sheet shows them, and a page with new markup is rendered', async () => {
  const item = (html) => `<li><div class="value">${html}</div><p class="ghost">a <b>b</b></p></li>`;
  const site = await serve(({ path }) => {
    const sortKey = ['/6', '/8'].includes(path) ? '<small>007</small>' : '';
    return `${STYLE}<ul>${CASES.map(([html]) => item(sortKey + html)).join('')}</ul>`;
  });
  const { rows } = await scrape(recipeOf(`${site.origin}/{1..9}`, [SPEC]), { concurrency: 1 });
  expect(column(rows, 'value')).toEqual(times(9, () => column(CASES, 1)).flat());
  expect(new Set(column(rows, 'ghost'))).toEqual(new Set(['a b']));
  expect(column(site.requests.filter(isRendering), 'path')).toEqual(['/1', '/6']);
});

test('badges that only their style sets apart are two values on every page', async () => {
  const badges = '<span class="badge"><b>0</b></span><a class="badge" href="/c"><b>1</b></a>';
  const site = await serve(() => `${STYLE}<ul><li><div class="value">${badges}</div></li></ul>`);
  const { rows } = await scrape(recipeOf(`${site.origin}/{1..3}`, [SPEC]), { concurrency: 1 });
  expect(column(rows, 'value')).toEqual(['0 1', '0 1', '0 1']);
});

test.each([3, 1])('the row with the focus reads as it does without, in a list of %i', async (count) => {
  const style = `<!doctype html><style>
    .actions { position: relative; left: -9999em } li:focus-within .actions { position: static }
    .tip { display: none; li:focus-within & { display: inline } } li:focus-within .date { display: none }
    li:not(:focus-within) .hint { visibility: hidden } .stock { display: none } .sold .stock { display: inline }
    li:focus-within .name { display: block; overflow: visible }
  </style>`;
  const item = (n) => `<li class="${n ? '' : 'sold'}" tabindex="0"><div class="value">
    <i class="name">Lamp</i> <i class="date">May</i>
    <i class="tip">Tip</i> <i class="hint">Hint</i> <i class="stock">Sold</i>
    <div class="actions"><a href="/e">Edit</a> | <a href="/v">View</a></div></div></li>`;
  const items = Array.from({ length: count }, (_, n) => item(n)).join('');
  const site = await serve(() => `${style}<ul>${items}</ul><script>document.querySelector('li').focus()</script>`);
  const { rows } = await scrape(recipeOf(site.origin, [SPEC]));
  expect(column(rows, 'value')).toEqual(['Lamp May Sold', 'Lamp May', 'Lamp May'].slice(0, count));
});

const GENERATED = [
  ['::after { content: "Sold " "out" }', '', 'Sold out'],
  ['::before { content: attr(data-sign) }', '12', '€12'],
  ['::after { content: "kg"; margin-left: 4px }', '12', '12 kg'],
  ['::before { content: "\\2212" }', '4.5', '−4.5'],
  ['::after { content: "-" }', '&lrm;4.50', '4.50-'],
  [' i::before { content: "\\2713" }', '<i></i>', '✓'],
  [' i::before { content: "\\2713" }', '<i></i> Sold', 'Sold'],
  ['::before { content: "• " }', '12', '12'],
  ['::before { content: "Weight: " }', '12', '12'],
  ['::before { content: "\\f00c" }', 'Lamp', 'Lamp'],
  ['::before { content: "home"; font-family: "Some Icons" }', 'Lamp', 'Lamp'],
  ['::after { content: "A tip"; position: absolute }', 'Lamp', 'Lamp'],
  ['::after { content: "."; visibility: hidden }', 'Lamp', 'Lamp'],
];

test('text that a style sheet draws is read on every page, and its decorations are not', async () => {
  const style = GENERATED.map(([rule], i) => `.v${i}${rule}`).join('');
  const item = ([, text], i) => `<li><h3>Ware ${i}</h3><p class="stock v${i}" data-sign="€">${text}</p></li>`;
  const site = await serve(() => `<!doctype html><style>${style}</style><ul>${GENERATED.map(item).join('')}</ul>`);
  const page = { name: 'list', rows: 'li', fields: { value: '.stock', detected: { column: 'stock' } }, naming: 2 };
  const { rows } = await scrape(recipeOf(`${site.origin}/{1..3}`, [page]), { concurrency: 1 });
  const expected = times(3, () => column(GENERATED, 2)).flat();
  expect([column(rows, 'value'), column(rows, 'detected')]).toEqual([expected, expected]);
});

test.each([
  ['linked', '<link rel="stylesheet" href="/slow.css">'],
  ['imported', '<style>@import "/slow.css";</style>'],
])('a page is not read before its %s style sheet has come', async (_, head) => {
  const site = await serve(({ path }) =>
    path === '/slow.css'
      ? slowly(700, { headers: { 'content-type': 'text/css' }, body: '.away { position: relative; left: -9999em }' })
      : `<!doctype html>${head}<ul><li><div class="value">${CASES[1][0]}</div></li></ul>`,
  );
  const { rows } = await scrape(recipeOf(site.origin, [SPEC]));
  expect(column(rows, 'value')).toEqual(['Lamp']);
});
