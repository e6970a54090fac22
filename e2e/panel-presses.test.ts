import { expect, test } from 'vitest';
import { eventually } from './support/browser';
import { unzipped } from './support/files';
import { sharedBrowser } from './support/shared-browser';
import { html, page, times, wares } from './support/shop';
import { serve } from './support/site';
import { previewOf } from './support/columns';
import { fill, press, review, sees, textOf } from './support/ui';

const shared = sharedBrowser();
const MAKERS = ['Ada', 'Bruno', 'Chen', 'Dora'];
const WARES = wares(4).map((ware, i) => ({
  ...ware,
  maker: MAKERS[i],
  stock: ['plenty', 'scarce'][i % 2],
  note: `<b>Fired</b> ${i + 2} times by ${MAKERS[i]}`,
}));
const DETAILS = `const wares = ${JSON.stringify(WARES)};
  const detailsOf = (i) => '<h2 id="head' + i + '">' + wares[i].title + '</h2><dl><dt>Maker</dt><dd>' + wares[i].maker +
    '</dd></dl><p><i class="' + wares[i].stock + '">' + wares[i].stock + '</i></p><p class="note" id="note' + i + '">' +
    wares[i].note.replaceAll('<', '&lt;') + '</p>';`;

/** A table whose rows, or else the button in each, call `show(i, row)`. */
function table(script, { button, after = '' } = {}) {
  const call = (i) => `onclick="show(${i}, this.closest('tr'))"`;
  const row = ({ title, price }, i) =>
    `<tr ${button ? '' : call(i)}><td>${title}</td><td>${price}</td>${button ? `<td><button ${call(i)}>${button}</button></td>` : ''}</tr>`;
  const head = `<thead><tr><th>Ware</th><th>Price</th>${button ? '<th></th>' : ''}</tr></thead>`;
  return page(`<table>${head}<tbody>${html(WARES, row)}</tbody></table>${after}`, DETAILS + script);
}

const dialogTable = (button) =>
  table(
    `function show(i) { window.presses = (window.presses ?? 0) + 1; inner.innerHTML = detailsOf(i); box.showModal() }`,
    { button, after: '<dialog id="box"><div id="inner"></div><button onclick="box.close()">Close</button></dialog>' },
  );

const EXPAND = `function show(i, row) {
  if (row.nextElementSibling?.dataset.of) return row.nextElementSibling.remove();
  row.insertAdjacentHTML('afterend', '<tr data-of="x' + i + '"><td colspan="3">' + detailsOf(i) + '</td></tr>');
}`;

async function panelOn(route, preview = '4 rows on this page') {
  const site = await serve(route);
  const { user } = shared;
  const tab = await user.open(site.origin);
  const panel = await user.clickToolbar(tab);
  await panel.setViewport({ width: 320, height: 720 });
  await sees(panel, preview);
  return { user, tab, panel };
}

const previewed = (panel) => panel.waitForSelector('main[aria-busy="false"] .column-row');

async function openEachRow({ panel, tab }, selector) {
  await press(panel, 'Open each row');
  await sees(panel, 'Click the first row');
  await tab.click(selector);
}

async function pickValue({ panel, tab }, selector, sample) {
  const count = (await panel.$$('.example')).length;
  await tab.click(selector);
  await eventually(async () => expect(await panel.$$('.example')).toHaveLength(count + 1));
  await sees(panel, sample);
}

async function scraped({ panel, user }) {
  await previewed(panel);
  await press(panel, 'Scrape all pages');
  await sees(panel, 'New scrape');
  await press(panel, 'JSON');
  return JSON.parse(await user.downloaded(/\.json$/), (key, value) => (key === '_url' ? undefined : value));
}

async function startRecording(panel) {
  await press(panel, 'Search or click first');
  await press(panel, 'Record steps');
  await sees(panel, 'Recording.');
}

test('values are pointed at in a dialog, renamed and removed, and read for every row', async () => {
  const session = await panelOn(() => dialogTable());
  const { panel, tab } = session;
  const before = await previewOf(panel);
  await openEachRow(session, 'tbody td');
  await sees(panel, /Maker\s+Ada/);
  await review(panel, 'presses-opened');
  await pickValue(session, '#box h2', WARES[0].title);
  await pickValue(session, '#box dd', 'Ada');
  await pickValue(session, '#box i', 'plenty');
  await pickValue(session, '#box .note', WARES[0].note);
  await fill(panel, 'Name of opened text', 'stock');
  await press(panel, 'Remove opened title');
  await sees(panel, `stock: ${WARES[1].stock}`);
  await sees(panel, `Maker: ${WARES[1].maker}`);
  expect(await tab.evaluate('window.presses')).toBe(1);
  await review(panel, 'presses-picked');
  await press(panel, 'Done');
  await previewed(panel);
  expect(await tab.$('dialog[open]')).toBeNull();
  expect(await previewOf(panel)).toEqual(before);
  expect(await panel.$('option[value="press"]')).toBeNull();
  await review(panel, 'presses-list');
  expect(await scraped(session)).toEqual(
    WARES.map(({ title, price, maker, stock, note }) => ({ Ware: title, Price: price, Maker: maker, stock, note })),
  );
});

test('an expansion leaves the preview alone, and is read without pointing at anything', async () => {
  const session = await panelOn(() => table(EXPAND, { button: 'Details' }));
  const { panel } = session;
  const before = await previewOf(panel);
  await openEachRow(session, 'tbody button');
  await sees(panel, /Maker\s+Ada/);
  await pickValue(session, '.note', WARES[0].note);
  await press(panel, 'Remove opened note');
  await press(panel, 'Done');
  await previewed(panel);
  expect(await previewOf(panel)).toEqual(before);
  expect(await scraped(session)).toMatchObject(WARES.map(({ title, maker }) => ({ Ware: title, Maker: maker })));
});

test.each([
  ['an expansion', EXPAND],
  ['a pane', `function show(i) { pane.innerHTML = detailsOf(i) }`],
  ['another page', `function show(i) { location = '/ware?page=' + i }`],
])('a value is pointed at in %s', async (_, script) => {
  const session = await panelOn(({ path, page: i }) =>
    path === '/'
      ? table(script, { after: '<aside id="pane">Choose a ware</aside>' })
      : page('<div id="ware"></div>', `${DETAILS} ware.innerHTML = detailsOf(${i})`),
  );
  await openEachRow(session, 'tbody td');
  await sees(session.panel, /Gleaner takes all of this.*Click each value/s);
  await pickValue(session, '.note', WARES[0].note);
  await press(session.panel, 'Done');
  expect(await scraped(session)).toEqual(WARES.map(({ title, price, note }) => ({ Ware: title, Price: price, note })));
});

test('a control that looks harmful is pressed only after a yes, and all can be undone', async () => {
  const session = await panelOn(() => dialogTable('Approve'));
  const { panel, tab } = session;
  await openEachRow(session, 'tbody button');
  await sees(panel, '“Approve” looks as if it changes something');
  await review(panel, 'presses-confirm');
  await press(panel, 'Do not press it');
  await openEachRow(session, 'tbody button');
  await sees(panel, 'looks as if it changes something');
  await tab.reload();
  await sees(panel, 'Scrape all pages');
  await previewed(panel);
  await openEachRow(session, 'tbody button');
  await sees(panel, 'looks as if it changes something');
  expect(await tab.evaluate(() => window.presses)).toBeUndefined();
  await press(panel, 'Yes, press it in every row');
  await sees(panel, /Maker\s+Ada/);
  await press(panel, 'Do not open rows');
  await previewed(panel);
  expect(await textOf(panel)).not.toContain('Each row is opened');
  await openEachRow(session, 'tbody button');
  await press(panel, 'Yes, press it in every row');
  await sees(panel, /Maker\s+Ada/);
  await press(panel, 'Done');
  expect((await scraped(session)).map((row) => row.Maker)).toEqual(MAKERS);
});

test.each([
  [`fetch('/x', { method: 'POST' })`, 'opened nothing, and sent a request'],
  ['row.remove()', 'removed its row'],
])('a trial press that does %s is asked about', async (script, told) => {
  const session = await panelOn(() => table(`function show(i, row) { ${script} }`, { button: 'Zap' }));
  await openEachRow(session, 'tbody tr:last-child button');
  await sees(session.panel, `“Zap” ${told}`);
  await review(session.panel, 'presses-changed');
  expect(await textOf(session.panel)).not.toContain('Done');
  await press(session.panel, 'Do not press it again');
  await sees(session.panel, 'More behind a click?');
});

test('a name that is still being typed outlasts the panel and the session', async () => {
  const { user, tab, panel } = await panelOn(() => table(''));
  await previewed(panel);
  const box = await panel.waitForSelector('::-p-aria([name="Name of Price"][role="textbox"])');
  await box.evaluate((element) => element.select());
  await box.type('Cost');
  const stored = () => panel.evaluate(async () => JSON.stringify(await chrome.storage.local.get()));
  await eventually(async () => expect(await stored()).toContain('Cost'));
  // A browser that closes does not leave the box first.
  await panel.evaluate(() => {
    addEventListener('blur', (event) => event.stopPropagation(), true);
    return chrome.storage.session.remove('builderState');
  });
  await panel.close();
  const reopened = await user.clickToolbar(tab);
  await reopened.waitForSelector('::-p-aria([name="Name of Cost"][role="textbox"])');
});

const REVIEWS = times(
  4,
  (i) => `${MAKERS[i]} found the glaze even and the handle sturdy, and would order ${i + 2} more.`,
);
const reviews = () =>
  page(
    `<div>${html(REVIEWS, (text, i) => `<div class="review"><h3>${MAKERS[i]}</h3><p class="text">${text.slice(0, 30)}…</p><button onclick="more(this, ${i})">Read more</button> <button>Share</button></div>`)}</div>`,
    `function more(button, i) { button.previousSibling.textContent = ${JSON.stringify(REVIEWS)}[i]; button.remove() }`,
  );
const longestValues = (rows) => rows.map((row) => Object.values(row).sort((a, b) => `${b}`.length - `${a}`.length)[0]);

test('texts that are cut off are expanded on request', async () => {
  const session = await panelOn(reviews, '4 texts are cut off at “Read more”');
  await review(session.panel, 'presses-cut-off');
  await press(session.panel, 'Get whole texts');
  await sees(session.panel, '1. Click every “Read more”');
  expect(longestValues(await scraped(session))).toEqual(REVIEWS);
});

test('closed replies are opened on request', async () => {
  const comment = (name, more = '') =>
    `<div class="comment"><h3>${name}</h3><p>${name} wrote at length on glazes.</p>${more}</div>`;
  const button = `<button class="replies" onclick="this.parentNode.insertAdjacentHTML('afterend', reply); this.remove()">Show replies</button>`;
  const thread = html(MAKERS.slice(0, 4), (name, i) => comment(name, i % 2 ? '' : button));
  const session = await panelOn(
    () => page(`<div>${thread}</div>`, `const reply = '${comment('Replier')}'`),
    '2 rows have more behind “Show replies”',
  );
  await review(session.panel, 'presses-closed');
  await press(session.panel, 'Open them');
  await sees(session.panel, '1. Click every “Show replies”');
  expect((await scraped(session)).map(({ title }) => title)).toEqual([
    MAKERS[0],
    'Replier',
    MAKERS[1],
    MAKERS[2],
    'Replier',
    MAKERS[3],
  ]);
});

test('a recorded click in a row can stand for each row', async () => {
  const session = await panelOn(reviews);
  const { panel, tab } = session;
  await startRecording(panel);
  await tab.click('.review button');
  await sees(panel, /This one, or each\?\s+There are 4 like it/);
  await sees(panel, '1. Click “Read more”');
  await review(panel, 'presses-each');
  await press(panel, 'Each');
  await sees(panel, '1. Click every “Read more”');
  await press(panel, 'Done');
  expect(longestValues(await scraped(session))).toEqual(REVIEWS);
});

test('each tab and each option of a menu are read', async () => {
  const [glazes, sizes] = [
    ['Matt', 'Gloss'],
    ['Small', 'Large'],
  ];
  const controls = `<div class="tabs">${html(glazes, (name, i) => `<button class="${i ? '' : 'active'}" onclick="glaze = '${name}'; draw()">${name}</button>`)}</div>
    <select name="size" onchange="draw()">${html(sizes, (name) => `<option>${name}</option>`)}</select>`;
  const script = `${DETAILS} let glaze = 'Matt';
    function draw() {
      const size = document.querySelector('select').value;
      list.innerHTML = wares.map((one) => '<div class="tile"><h3>' + [glaze, size, one.title].join(' ') + '</h3><span class="price">' + one.price + '</span></div>').join('');
    }
    draw();`;
  const session = await panelOn(() => page(`${controls}<div id="list"></div>`, script));
  const { panel, tab } = session;
  await startRecording(panel);
  await tab.click('.tabs button:last-child');
  await sees(panel, 'It is one of 2 choices');
  await press(panel, 'Each');
  await fill(panel, 'Column for the choice in step 1', 'glaze');
  await tab.type('select', 'L');
  await sees(panel, '2. Choose “Large”');
  await press(panel, 'Done');
  await review(panel, 'presses-option');
  await press(panel, 'Each option');
  await sees(panel, /1\. Click each choice, like “Gloss”.*2\. Choose each option/s);
  expect((await scraped(session)).map(({ glaze, option, title }) => [glaze, option, title])).toEqual(
    glazes.flatMap((glaze) =>
      sizes.flatMap((size) => WARES.map(({ title }) => [glaze, size, `${glaze} ${size} ${title}`])),
    ),
  );
});

test("rows that only a search in the user's tab shows are opened there", async () => {
  const script = `const rows = document.querySelector('tbody'); const found = rows.innerHTML; rows.innerHTML = '';
    search.onclick = () => (rows.innerHTML = found);
    function show(i) { pane.innerHTML = detailsOf(i) }`;
  const site = await serve(() => table(script, { after: '<button id="search">Search</button><div id="pane"></div>' }));
  const { user } = shared;
  const tab = await user.open(site.origin);
  await tab.click('#search');
  const session = { user, tab, panel: await user.clickToolbar(tab) };
  await sees(session.panel, '4 rows on this page');
  await openEachRow(session, 'tbody td');
  await sees(session.panel, /Maker\s+Ada/);
  await press(session.panel, 'Done');
  expect((await scraped(session)).map(({ Maker }) => Maker)).toEqual(MAKERS);
});

test('the files behind buttons are offered, can be pointed at, and are named by columns', async () => {
  const save = `function show(i) {
    Object.assign(document.createElement('a'), { href: 'data:text/csv,maker%0A' + wares[i].maker, download: 'ware.csv' }).click();
  }`;
  const { panel, tab, user } = await panelOn(() => table(save, { button: 'Download' }));
  await sees(panel, '4 rows have a file behind “Download”.');
  await review(panel, 'files-offered');
  await press(panel, 'Get the files');
  await sees(panel, '(behind a button)');
  await press(panel, 'Undo');
  await sees(panel, 'Get the files');
  await press(panel, 'Add a column');
  await sees(panel, 'Esc cancels');
  await tab.click('tbody button');
  await sees(panel, '(behind a button)');
  await press(panel, 'Change file');
  await fill(panel, 'Name each file', 'Ware {Ware}');
  await review(panel, 'files-named');
  await previewed(panel);
  await press(panel, 'Scrape all pages');
  await sees(panel, 'New scrape');
  const files = unzipped(await user.downloaded(/\.zip$/));
  expect(files).toMatchObject(
    Object.fromEntries(WARES.map(({ title, maker }) => [`Ware ${title}.csv`, `maker\n${maker}`])),
  );
});
