import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder } from './support/folder';
import { sharedGleaner } from './support/library';
import { html, nextLink, page, recipeOf, slice } from './support/shop';
import { redirectTo, serve, slowly } from './support/site';

const scrape = sharedGleaner();
const pdf = (id) => ({
  headers: { 'content-type': 'application/pdf', 'content-disposition': 'attachment; filename="invoice.pdf"' },
  body: `%PDF-1.4 ${id}`,
});
const form = (id, attributes = '', button = '<button>PDF</button>') =>
  `<form method="post" action="/pdf" ${attributes}><input type="hidden" name="id" value="${id}">${button}</form>`;
const running = (code) => `<button onclick="(async () => { ${code} })()">PDF</button>`;
const SCRIPT = `const post = (path, id) => fetch(path, { method: 'POST', body: 'id=' + id });
  const blobOf = async (id) => URL.createObjectURL(await (await post('/pdf', id)).blob());
  const linkOf = async (id) => (await post('/prepare', id)).text();
  const link = (href) => Object.assign(document.createElement('a'), { href, download: 'invoice.pdf' });
  function postBack(id) { state.elements.id.value = id; state.submit(); }`;
const AROUND = `<iframe name="sink" hidden></iframe><form id="state" method="post" action="/pdf"><input type="hidden" name="id"></form>`;

const WAYS = {
  form: (id) => form(id),
  'new-tab': (id) => form(id, 'target="_blank" enctype="multipart/form-data"'),
  frame: (id) => form(id, 'target="sink"'),
  submitter: (id) => `<form method="post"><button formaction="/pdf" name="id" value="${id}">PDF</button></form>`,
  redirect: (id) => form(id, '', '<input type="image" alt="PDF" src="/icon.gif" formaction="/moved">'),
  postback: (id) => `<a href="javascript:postBack('${id}')"><img src="/pdf.gif" alt=""></a>`,
  slow: (id) => running(`const url = await blobOf('${id}'); link(url).click(); URL.revokeObjectURL(url)`),
  saver: (id) =>
    running(`const a = link(await blobOf('${id}')); setTimeout(() => a.dispatchEvent(new MouseEvent('click')))`),
  data: (id) => running(`document.body.appendChild(link('data:application/pdf,%25PDF-1.4 ${id}')).click()`),
  window: (id) => running(`window.open('/pdf?id=${id}')`),
  blank: (id) =>
    running(`const tab = window.open(''); tab.document.write('Wait'); tab.location.href = await linkOf('${id}')`),
  written: (id) => running(`window.open().document.write('<embed src=' + (await blobOf('${id}')) + '>')`),
  location: (id) => running(`location = await linkOf('${id}')`),
  source: (id) => running(`document.querySelector('iframe').src = '/pdf?id=${id}'`),
  none: () => '',
};

const listOf = (ids, control) =>
  `<ul id="bills">${html(ids, (id) => `<li><b>${id}</b> <span>${control(id)}</span></li>`)}</ul>`;
const recipe = ({ origin }) =>
  recipeOf(origin, [
    { name: 'bills', rows: '#bills li', fields: { id: 'b', pdf: { select: 'span', type: 'file' } }, next: 'auto' },
  ]);
const idOf = ({ url, body }) => url.searchParams.get('id') ?? /(?:^id=|"id"\s+)([\w-]+)/.exec(body)?.[1];

test('each way to bring a file gives it to its own row, once', async () => {
  const ids = Object.keys(WAYS);
  const site = await serve((request) => {
    const id = idOf(request);
    if (request.path === '/pdf') return id === 'slow' ? slowly(1700, pdf(id)) : pdf(id);
    if (request.path === '/prepare') return `/pdf?id=${id}`;
    if (request.path === '/moved') return redirectTo(`/pdf?id=${id}`);
    if (request.path !== '/') return undefined;
    const list = listOf(slice(ids, request.page, 8), (one) => WAYS[one](one));
    return page(list + nextLink(request.page, 2) + AROUND, SCRIPT);
  });
  const { rows, code, report, saveFiles } = await scrape(recipe(site));
  expect(report.filter(({ outcome }) => outcome === 'failed')).toEqual([]);
  expect([rows.map(({ pdf }) => pdf), code]).toEqual([ids.map((id) => (id === 'none' ? null : `${id}.pdf`)), 0]);
  const files = folder();
  await saveFiles(files.dir);
  const withFile = ids.slice(0, -1);
  expect(withFile.map((id) => files.read(`${id}.pdf`))).toEqual(withFile.map((id) => pdf(id).body));
  expect(site.requests.filter(({ path }) => path === '/pdf').map(idOf)).toEqual(withFile.filter((id) => id !== 'data'));
});

test('a page in place of a file fails its row alone, and a later run adds only what is new to the folder', async () => {
  let ids = ['a', 'b', 'c'];
  const site = await serve((request) => {
    if (request.path !== '/pdf') return page(listOf(ids, form));
    return idOf(request) === 'a' && ids.length === 3 ? page('<h1>Sorry</h1>') : pdf(idOf(request));
  });
  const files = folder();
  const first = await scrape(recipe(site));
  expect([first.rows.map(({ pdf }) => pdf), first.code]).toEqual([[null, 'b.pdf', 'c.pdf'], 3]);
  await first.saveFiles(files.dir);
  ids = ['new', ...ids];
  await (await scrape(recipe(site))).saveFiles(files.dir);
  expect(readdirSync(files.dir).sort()).toEqual(['a.pdf', 'b.pdf', 'c.pdf', 'manifest.csv', 'new.pdf']);
});

test("a file that comes a second time is not taken for the next row's", async () => {
  const control = (id) =>
    running(`if (window.last) window.open('/pdf?id=' + last); window.last = '${id}'; window.open('/pdf?id=${id}')`);
  const site = await serve((request) =>
    request.path === '/pdf' ? pdf(idOf(request)) : page(listOf(['a', 'b'], control)),
  );
  const files = folder();
  await (await scrape(recipe(site))).saveFiles(files.dir);
  expect([files.read('a.pdf'), files.read('b.pdf')]).toEqual([pdf('a').body, pdf('b').body]);
});

test('a press that brings two files is told of', async () => {
  const control = (id) => running(`window.open('/pdf?id=${id}'); window.open('/pdf?id=${id === 'a' ? 'terms' : id}')`);
  const site = await serve((request) =>
    request.path === '/pdf' ? pdf(idOf(request)) : page(listOf(['a', 'b'], control)),
  );
  const { rows, notes } = await scrape(recipe(site));
  expect(rows.map(({ pdf }) => pdf)).toEqual(['a.pdf', 'b.pdf']);
  expect(notes).toContain('1 button brought more than one file or page. Only the first of each was kept.');
});

test.each([
  ['Delete', 4],
  ['PDF', 3],
])('a "%s" button that deletes its row leaves %i of 4', async (label, left) => {
  let ids = ['one', 'two', 'three', 'four'];
  const site = await serve((request) => {
    if (request.path !== '/pdf') return page(listOf(ids, (id) => form(id, '', `<button>${label}</button>`)));
    ids = ids.filter((id) => id !== idOf(request));
    return redirectTo('/');
  });
  const { run } = await scrape(recipe(site));
  expect([run.stop.reason, ids.length]).toEqual(['error', left]);
});
