import { describe, expect, onTestFinished, test } from 'vitest';
import { Gleaner } from '../dist/cli/index.js';
import { killBrowser } from './support/faults';
import { folder } from './support/folder';
import { sharedGleaner } from './support/library';
import { sideBySide } from './support/lists';
import { detailsOf, factsOf, firmList, firmRow, firms, pressable, pressing } from './support/presses';
import { html, nextLink, page, recipeOf, slice } from './support/shop';
import { gate, serve } from './support/site';
import { column } from './support/sites';

const scrape = sharedGleaner();
const FIRMS = firms(6);
const DIALOG = '<dialog><div id="in"></div><form method="dialog"><button>Close</button></form></dialog>';
const FETCHES = `async function show(firm) {
  $('dialog').showModal();
  const answer = await fetch('/firm?id=' + firm.id, { method: 'POST' });
  if (answer.ok) $('#in').innerHTML = await answer.text();
}`;
const firmAt = (list, { url }) => list[url.searchParams.get('id')];
const withDialog =
  (list, answer = detailsOf) =>
  (request) =>
    request.path === '/firm'
      ? answer(firmAt(list, request))
      : pressable(
          list,
          firmList(slice(list, request.page, 4)) + nextLink(request.page, list.length / 4) + DIALOG,
          FETCHES,
        );

describe("what a press brings is that row's", () => {
  const cases = {
    'a pane that is left untouched where two rows are equal': [
      '<aside><p class="town"></p><p class="phone"></p></aside>',
      `const set = (at, text) => { if (at.textContent !== text) at.textContent = text; };
      function show(firm) { set($('.town'), firm.town); set($('.phone'), firm.phone ?? ''); }
      show(FIRMS[0]);`,
    ],
    'a pane that shows the first row from the start, and is filled by a POST': [
      `<aside>${detailsOf(FIRMS[0])}</aside>`,
      `let shown = FIRMS[0];
      async function show(firm) { await fetch('/read', { method: 'POST' }); if (firm !== shown) $('aside').innerHTML = details(shown = firm); }`,
    ],
    'a pane that collects all the rows pressed': [
      '<aside></aside>',
      `function show(firm) { $('aside').insertAdjacentHTML('beforeend', '<div class="note">' + details(firm) + '</div>'); }`,
    ],
    'a hidden part for each row': [
      `<aside>${html(FIRMS, (firm) => `<div style="display:none">${detailsOf(firm)}</div>`)}</aside>`,
      `function show(firm) { [...$('aside').children].forEach((part, i) => (part.style.display = i === firm.id ? '' : 'none')); }`,
    ],
    'a dialog that a worker fills late, and that only Escape closes': [
      '<div role="dialog" id="box" style="display:none"></div>',
      `const worker = new Worker(URL.createObjectURL(new Blob(['onmessage = (e) => setTimeout(() => postMessage(e.data), 250)'])));
      worker.onmessage = ({ data }) => (box.innerHTML = details(data));
      function show(firm) { if (box.style.display) worker.postMessage(firm); box.style.display = ''; }
      onkeydown = ({ key }) => { if (key === 'Escape') box.style.display = 'none'; };`,
    ],
    'a pane whose title changes at once, and whose body a worker brings': [
      '<aside><h2></h2><div id="box"></div></aside>',
      `const worker = new Worker(URL.createObjectURL(new Blob(['onmessage = (e) => setTimeout(() => postMessage(e.data), 400)'])));
      worker.onmessage = ({ data }) => (box.innerHTML = details(data));
      function show(firm) { $('h2').textContent = firm.name; worker.postMessage(firm); }`,
    ],
    'a list that is drawn anew with one row open': [
      '',
      `function show(open) { $('#firms').innerHTML = FIRMS.map((firm) => '<li class="firm" data-id="' + firm.id + '"><h3>' + firm.name +
        '</h3><button>Details</button>' + (firm === open ? details(firm) : '') + '</li>').join(''); }`,
    ],
    'a view that takes the place of the list': [
      '<section id="view"></section>',
      `function show(firm) { history.pushState(0, '', '#/firm/' + firm.id); firms.hidden = true; view.innerHTML = details(firm); }
      onpopstate = () => { firms.hidden = false; view.innerHTML = ''; };`,
    ],
  };
  for (const [name, [content, script]] of Object.entries(cases)) {
    sideBySide(name, async (serve) => {
      const site = await serve(() => pressable(FIRMS, firmList(FIRMS) + content, script));
      const { rows, code } = await scrape(pressing(site.origin));
      expect([factsOf(rows), code]).toEqual([factsOf(FIRMS), 0]);
    });
  }

  sideBySide('rows that read alike, over several pages', async (serve) => {
    const alike = firms(10).map((firm) => ({ ...firm, name: firm.id % 4 ? 'Branch' : firm.name }));
    const { rows } = await scrape(pressing((await serve(withDialog(alike))).origin, { next: 'auto' }));
    expect(factsOf(rows)).toEqual(factsOf(alike));
  });

  sideBySide('a virtual list', async (serve) => {
    const many = firms(40);
    const script = `const draw = () => { const from = Math.floor(pane.scrollTop / 50);
      rows.innerHTML = FIRMS.slice(from, from + 8).map((firm) => '<div class="firm" data-id="' + firm.id + '" style="position:absolute;top:' +
        firm.id * 50 + 'px"><h3 style="margin:0">' + firm.name + '</h3><button>Details</button></div>').join(''); };
      (pane.onscroll = draw)();
      function show(firm) { $('aside').innerHTML = details(firm); }`;
    const content =
      '<div id="pane" style="height:300px;overflow:auto"><div id="rows" style="position:relative;height:2000px"></div></div><aside></aside>';
    const { rows } = await scrape(
      pressing((await serve(() => pressable(many, content, script))).origin, { next: 'auto' }),
    );
    expect(factsOf(rows)).toEqual(factsOf(many));
  });

  sideBySide('a list in each expansion, and labelled values without fields', async (serve) => {
    const script = `function show(firm, row) { row.insertAdjacentHTML('beforeend', '<dl><dt>Town</dt><dd>' + firm.town + '</dd></dl><ol>' +
      [1, 2].map((n) => '<li>Desk ' + firm.id + n + '</li>').join('') + '</ol>'); }`;
    const { origin } = await serve(() => pressable(FIRMS, firmList(FIRMS), script));
    const desks = await scrape(
      pressing(origin, { details: { name: 'desks', rows: 'ol li', fields: { desk: ':scope' } } }),
    );
    expect(column(desks.rows, 'desk')).toEqual(FIRMS.flatMap(({ id }) => [`Desk ${id}1`, `Desk ${id}2`]));
    const detected = await scrape(pressing(origin, { details: { name: 'details' } }));
    expect(column(detected.rows, 'Town')).toEqual(column(FIRMS, 'town'));
  });
});

describe('a press that leaves the page', () => {
  sideBySide('goes on where Back resets the list to page 1, and gives the address', async (serve) => {
    const script = `let n = 0;
      const turn = () => { firms.innerHTML = ${JSON.stringify([1, 2].map((n) => html(slice(FIRMS, n, 3), (firm) => firmRow(firm))))}[n++]; on.disabled = n > 1; };
      onpageshow = () => { n = 0; turn(); };
      on.onclick = turn;
      function show(firm) { open('/firm?id=' + firm.id, 'details', 'width=400'); }`;
    const list = pressable(FIRMS, '<ul id="firms"></ul><button id="on">Next</button>', script);
    const site = await serve((request) => (request.path === '/' ? list : page(detailsOf(firmAt(FIRMS, request)))));
    const { rows, code } = await scrape(
      pressing(site.origin, { next: 'auto', open: { select: 'button', omit: false } }),
    );
    expect([factsOf(rows), code]).toEqual([factsOf(FIRMS), 0]);
    expect(column(rows, 'open')).toEqual(FIRMS.map(({ id }) => `${site.origin}/firm?id=${id}`));
  });

  sideBySide('is how links are followed that share one address, where a script picks the record', async (serve) => {
    const link = ({ id }) =>
      firmRow(FIRMS[id], `<a href="/detail" onclick="document.cookie = 'picked=${id}'">Show</a>`);
    const picked = ({ cookie }) => page(detailsOf(FIRMS[/picked=(\d+)/.exec(cookie)[1]]));
    const site = await serve(({ path, headers }) =>
      path === '/' ? page(`<ul>${html(FIRMS, link)}</ul>`) : picked(headers),
    );
    const { rows, code } = await scrape(pressing(site.origin, { open: { select: 'a', type: 'url' } }));
    expect([factsOf(rows), code]).toEqual([factsOf(FIRMS), 0]);
  });
});

describe('a row that fails', () => {
  sideBySide('is listed, and has none of the values that linger', async (serve) => {
    const script = `function show(firm) { if (firm.id !== 2) $('aside').innerHTML = details(firm); }`;
    const site = await serve(() => pressable(FIRMS, `${firmList(FIRMS)}<aside></aside>`, script));
    const { rows, code, report } = await scrape(pressing(site.origin));
    expect([column(rows, 'town'), code]).toEqual([column(FIRMS, 'town').with(2, null), 3]);
    expect(JSON.stringify(report.filter(({ outcome }) => outcome === 'failed'))).toMatch(/Firm 3.*nothing appeared/);
  });

  sideBySide('does not keep the last body under its own title', async (serve) => {
    const script = `async function show(firm) { $('h2').textContent = firm.name; await fetch('/');
      if (firm.id !== 2) box.innerHTML = details(firm); }`;
    const pane = '<aside><h2></h2><div id="box"></div></aside>';
    const { rows } = await scrape(
      pressing((await serve(() => pressable(FIRMS, firmList(FIRMS) + pane, script))).origin),
    );
    expect(column(rows, 'town')).toEqual(column(FIRMS, 'town').with(2, null));
  });

  sideBySide('is pressed again', async (serve) => {
    const failed = new Set();
    const once = (firm) =>
      firm.id === 2 && failed.size < failed.add(2).size ? { status: 503, body: '' } : detailsOf(firm);
    const { rows, code } = await scrape(pressing((await serve(withDialog(FIRMS, once))).origin, { next: 'auto' }));
    expect([factsOf(rows), code]).toEqual([factsOf(FIRMS), 0]);
  });
});

sideBySide('a control that looks destructive is pressed only once the recipe confirms it', async (serve) => {
  const list = pressable(FIRMS, firmList(FIRMS, '<button>Delete</button>') + DIALOG, FETCHES);
  const site = await serve((request) => (request.path === '/' ? list : detailsOf(firmAt(FIRMS, request))));
  const { code, summary } = await scrape(pressing(site.origin));
  expect([code, site.requests.filter(({ path }) => path === '/firm')]).toEqual([3, []]);
  expect(summary).toMatch(/"Delete" looks as if it changes something.*"confirmed": true/);
  const confirmed = await scrape(pressing(site.origin, { open: { select: 'button', confirmed: true } }));
  expect(factsOf(confirmed.rows)).toEqual(factsOf(FIRMS));
});

sideBySide('a press that changes something is the last one, whatever its control says', async (serve) => {
  const drop = `function show(firm, row) { fetch('/x?id=' + firm.id, { method: 'POST' }); row.remove(); }`;
  const site = await serve(() => pressable(FIRMS, firmList(FIRMS, '<button aria-label="Zap">×</button>'), drop));
  const sent = () => site.requests.filter(({ path }) => path === '/x').map(({ url }) => url.search);
  const { summary, code } = await scrape(pressing(site.origin));
  expect([code, sent()]).toEqual([3, ['?id=0']]);
  expect(summary).toContain('A press on "Zap" removed its row');
  await expect(scrape(pressing(site.origin), { resume: true })).rejects.toThrow('removed its row');
  const steps = [{ do: 'click', select: 'button', all: true }];
  const stepped = await scrape(recipeOf(site.origin, [{ name: 'list', rows: '.firm', fields: { name: 'h3' }, steps }]));
  expect([stepped.summary, sent()]).toEqual([expect.stringContaining('removed its row'), ['?id=0', '?id=0']]);
});

sideBySide('so is one that sends a form, and comes back to the list without its row', async (serve) => {
  const left = [...FIRMS];
  const site = await serve(({ method }) => {
    if (method === 'POST') left.shift();
    return page(firmList(left, '<form method="post"><button>Zap</button></form>'));
  });
  const { summary } = await scrape(pressing(site.origin));
  expect([summary, left.length]).toEqual([expect.stringContaining('"Zap" removed its row'), 5]);
});

sideBySide('a POST that puts the wanted value in place of other words changes nothing', async (serve) => {
  const list = firmList(FIRMS, '<p class="town">Concealed</p><button>Show</button>');
  const reveal = `async function show(firm, row) { await fetch('/read', { method: 'POST' }); row.querySelector('p').textContent = firm.town; }`;
  const site = await serve(() => pressable(FIRMS, list, reveal));
  const { rows, code } = await scrape(
    pressing(site.origin, { details: { name: 'details', fields: { town: '.town' } } }),
  );
  expect([column(rows, 'town'), code]).toEqual([column(FIRMS, 'town'), 0]);
});

sideBySide('a confirmed press that removes its row is made once, and gives no values', async (serve) => {
  const two = firms(2);
  const drop = `function show(firm, row) { fetch('/x?id=' + firm.id, { method: 'POST' }); row.remove(); }`;
  const site = await serve(() => pressable(two, firmList(two), drop));
  const open = { select: 'button', confirmed: true };
  const { rows } = await scrape(pressing(site.origin, { open, details: { name: 'details' } }));
  expect(rows.map(({ name, text }) => [name, text])).toEqual(two.map(({ name }) => [name, undefined]));
  expect(site.requests.filter(({ path }) => path === '/x')).toHaveLength(2);
});

sideBySide('neither opening a row nor closing its dialog presses what deletes', async (serve) => {
  const rows = html(FIRMS, ({ id, name }) => `<li class="firm" data-id="${id}"><i>delete</i><h3>${name}</h3></li>`);
  const dialog = DIALOG.replace('<div', '<p>VIP <button class="tag">×</button></p><div');
  const script = `${FETCHES} addEventListener('click', ({ target }) => target.matches('i, .tag') && fetch('/deleted'));`;
  const list = pressable(FIRMS, `<ul>${rows}</ul>${dialog}`, script);
  const site = await serve((request) => (request.path === '/firm' ? detailsOf(firmAt(FIRMS, request)) : list));
  const result = await scrape(pressing(site.origin, { open: {} }));
  expect([factsOf(result.rows), site.requests.filter(({ path }) => path === '/deleted')]).toEqual([factsOf(FIRMS), []]);
});

sideBySide('a limit ends the presses with the first rows', async (serve) => {
  const many = firms(12);
  const { rows, code } = await scrape(pressing((await serve(withDialog(many))).origin, { next: 'auto' }), {
    maxRows: 5,
  });
  expect([factsOf(rows), code]).toEqual([factsOf(many.slice(0, 5)), 0]);
});

test('a run that is killed in the middle of the presses resumes with each row once', async () => {
  const many = firms(10);
  const held = gate();
  const site = await serve(
    withDialog(many, (firm) => (firm.id === 6 ? held.opened.then(() => detailsOf(firm)) : detailsOf(firm))),
  );
  const recipe = pressing(site.origin, { next: 'auto' });
  const profile = folder().dir;
  const killed = await Gleaner.open({ profile });
  const cutShort = killed.scrape(recipe, { delayMs: 0 }).catch(() => {});
  await site.asked(({ url }) => url.search === '?id=6');
  await killBrowser(killed.bridge.session.browser);
  await Promise.all([killed.close(), cutShort]);
  held.open();

  const gleaner = await Gleaner.open({ profile });
  onTestFinished(() => gleaner.close());
  const result = await gleaner.scrape(recipe, { delayMs: 0, resume: true });
  const rows = [];
  for await (const row of result) rows.push(row);
  expect([factsOf(rows), result.exitCode, result.runId]).toEqual([factsOf(many), 0, 1]);
  expect(site.requests.filter(({ url }) => url.search === '?id=0')).toHaveLength(1);
});
