import { expect, test } from 'vitest';
import { extensionIn } from './support/extension';
import { sharedBrowser } from './support/shared-browser';
import { gate, serve } from './support/site';

const shared = sharedBrowser();
const KEPT = { 'cache-control': 'max-age=600', 'access-control-allow-origin': '*' };
const kept = (body, type = 'text/html') => ({ body, headers: { ...KEPT, 'content-type': type } });
const LIST = { name: 'list', rows: 'li', fields: { text: 'b' } };
const row = (text) => `<li><b>${text}</b></li>`;
const ADD = `const add = (text) => document.querySelector('ul').insertAdjacentHTML('beforeend', '<li><b>' + text + '</b></li>');`;

test('pages, frames and data come fresh past what the user has cached, and scripts do not', async () => {
  let age = 'old';
  const api = await serve(({ path }) => kept(`${age} ${path}`, 'text/plain'));
  const site = await serve(({ path }) => {
    if (path === '/app.js') return kept(ADD, 'text/javascript');
    if (path === '/jsonp') return kept(`add('${age} /jsonp')`, 'text/javascript');
    if (path === '/frame') return kept(`<script>parent.eval("add('${age} /frame')")</script>`);
    return kept(`<ul>${row(`${age} /page`)}</ul><script src="/app.js"></script><iframe src="/frame"></iframe>
      <script src="/jsonp?callback=add"></script>
      <script>fetch('${api.origin}/fetch').then((answer) => answer.text()).then(add);
      const xhr = new XMLHttpRequest(); xhr.open('GET', '${api.origin}/xhr'); xhr.onload = () => add(xhr.response); xhr.send();</script>`);
  });
  const user = extensionIn(shared);
  const tab = await user.open(`${site.origin}/`);
  await tab.waitForSelector('li:nth-child(5)');
  await tab.close();
  age = 'new';
  const rows = await user.run(`${site.origin}/`, LIST);
  expect(rows.match(/\w+ \/\w+/g).sort()).toEqual(['new /fetch', 'new /frame', 'new /jsonp', 'new /page', 'new /xhr']);
  expect(api.requests.map(({ method }) => method)).not.toContain('OPTIONS');
  expect(site.requests.filter(({ path }) => path === '/app.js')).toHaveLength(1);

  site.requests.length = 0;
  await user.run(`${site.origin}/`, { name: 'routes', warm: true });
  const warmed = site.requests.filter(({ path }) => path === '/');
  expect(warmed.map(({ headers }) => [headers['cache-control'], headers.pragma])).toEqual([[undefined, undefined]]);
  expect(await user.rules()).toEqual([]);
});

test("a page comes fresh, and past its dialog, through a site's service worker that passes requests on", async () => {
  let age = 'old';
  const site = await serve(({ path }) =>
    path === '/sw.js'
      ? kept('onfetch = (event) => event.respondWith(fetch(event.request))', 'text/javascript')
      : kept(
          `${age === 'new' ? '<script>alert(1)</script>' : ''}<ul>${row(age)}</ul><script>navigator.serviceWorker.register('/sw.js')</script>`,
        ),
  );
  const user = extensionIn(shared);
  const tab = await user.open(`${site.origin}/`);
  await tab.evaluate(() => navigator.serviceWorker.ready);
  age = 'new';
  expect(await user.run(`${site.origin}/`, LIST)).toContain('new');
});

test("the user's tab turns to fresh pages past every dialog, and other tabs keep their dialogs", async () => {
  let age = 'old';
  const lastPage = gate();
  const ASKS = `<script>alert(1); document.title = confirm(2) + ' ' + prompt(3)</script>`;
  const GUARD = `<script>onbeforeunload = () => 'Stay';
    addEventListener('beforeunload', (event) => { event.preventDefault(); event.returnValue = 'Stay'; })</script>`;
  const other = await serve(({ path }) => (path === '/guard' ? GUARD : ASKS));
  const site = await serve(async ({ page }) => {
    if (page === 3) await lastPage.opened;
    // The first page is loaded again as the tab is handed back, and its frames may then ask the user.
    const framed = page > 1 ? `<iframe src="${other.origin}"></iframe><iframe srcdoc="${ASKS}"></iframe>` : '';
    const asks = age === 'new' ? ASKS + framed : '';
    const next = page < 3 ? `<button id="on" onclick="location = '/?page=${page + 1}'">Next</button>` : '';
    return kept(`${asks}<iframe src="${other.origin}/guard"></iframe>${GUARD}<ul>${row(`${age} ${page}`)}</ul>${next}`);
  });
  const user = extensionIn(shared);
  const dialogsOf = (page) => {
    const seen = [];
    page.on('dialog', (dialog) => seen.push(dialog.type()) && dialog.accept());
    return seen;
  };
  await (await user.open(`${site.origin}/?page=2`)).close();
  const bystander = await user.open('about:blank');
  const tab = await user.open(`${site.origin}/`);
  // The browser asks before leaving only a page that the user has touched.
  await tab.click('b');
  await tab.click('iframe');
  const [inDriven, inBystander] = [dialogsOf(tab), dialogsOf(bystander)];
  age = 'new';
  const rows = user.run(`${site.origin}/`, { ...LIST, next: { click: '#on' } }, { inUsersTab: true });
  await site.asked(({ page }) => page === 3);
  await bystander.bringToFront();
  await bystander.goto(other.origin);
  await tab.bringToFront();
  lastPage.open();
  expect((await rows).match(/(?:old|new) \d/g)).toEqual(['old 1', 'new 2', 'new 3']);
  expect([inDriven, await tab.title()]).toEqual([[], 'false null']);
  expect(inBystander).toEqual(['alert', 'confirm', 'prompt']);
  expect([await tab.evaluate(() => globalThis.confirm('Again?')), inDriven]).toEqual([true, ['confirm']]);
});
