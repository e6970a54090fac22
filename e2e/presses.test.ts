import { describe, expect, onTestFinished, test } from 'vitest';
import { Gleaner } from '../dist/cli/index.js';
import { killBrowser } from './support/faults';
import { folder } from './support/folder';
import { sharedGleaner } from './support/library';
import { sideBySide } from './support/lists';
import { DETAILS, detailsOf, factsOf, firmList, firmRow, firms, pressable, pressing } from './support/presses';
import { html, nextLink, page, recipeOf, slice } from './support/shop';
import { gate, serve } from './support/site';
import { column } from './support/sites';

const scrape = sharedGleaner();
const FIRMS = firms(6);
const DIALOG = '<dialog><div id="in"></div><form method="dialog"><button>Close</button></form></dialog>';
const FETCHES = `async function show(firm) {
  $('dialog').showModal();
  const answer = await fetch('/firm?id=' + firm.id);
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

sideBySide('a limit ends the presses with the first rows', async (serve) => {
  const many = firms(12);
  const { rows, code } = await scrape(pressing((await serve(withDialog(many))).origin, { next: 'auto' }), {
    maxRows: 5,
  });
  expect([factsOf(rows), code]).toEqual([factsOf(many.slice(0, 5)), 0]);
});

describe('steps', () => {
  sideBySide('"all" presses each toggle once, also where the next page reuses it', async (serve) => {
    const row = '<li class="firm"><h3></h3><p class="town"></p><button class="more">▾</button></li>';
    const script = `let from = 0; const rows = [...document.querySelectorAll('.firm')];
      const draw = () => rows.forEach((row, i) => { row.dataset.id = from + i; row.firstChild.textContent = 'Firm ' + 'abcdef'[from + i]; row.children[1].textContent = '…'; });
      on.onclick = () => { from = 3; draw(); on.disabled = true; }; draw();
      function show(firm, { children }) { children[1].textContent = children[1].textContent === '…' ? firm.town : '…'; }`;
    const site = await serve(() => pressable(FIRMS, `<ul>${row.repeat(3)}</ul><button id="on">Next</button>`, script));
    const steps = [{ do: 'click', select: '.more', all: true }];
    const { rows } = await scrape(recipeOf(site.origin, [{ ...DETAILS, rows: '.firm', steps, next: 'auto' }]));
    expect(column(rows, 'town')).toEqual(column(FIRMS, 'town'));
  });

  sideBySide('two "each" steps give every combination, with its paging', async (serve) => {
    const controls = `<select><option value="">Choose…<option>North<option disabled>East<option>South</select>
      <p><button role="tab">Open</button><button role="tab">Done</button></p><ul></ul><button id="on">Next</button>`;
    const script = `let tab, n; const draw = () => { $('ul').innerHTML = [1, 2].map((i) => '<li class="job">' + [$('select').value, tab, n, i].join(' ')).join(''); on.disabled = n > 1; };
      for (const one of document.querySelectorAll('[role=tab]')) one.onclick = () => { tab = one.textContent; n = 1; draw(); };
      on.onclick = () => { n++; draw(); };`;
    const site = await serve(() => pressable([], controls, script));
    const steps = [
      { do: 'choose', select: 'select', each: 'area' },
      { do: 'click', select: '[role=tab]', each: 'state' },
    ];
    const list = { name: 'jobs', steps, rows: '.job', fields: { job: ':scope' }, next: { click: '#on' } };
    const { rows, code } = await scrape(recipeOf(site.origin, [list]));
    const jobs = (area, state) =>
      ['1 1', '1 2', '2 1', '2 2'].map((at) => ({ area, state, job: `${area} ${state} ${at}` }));
    expect(rows).toMatchObject(
      ['North', 'South'].flatMap((area) => ['Open', 'Done'].flatMap((state) => jobs(area, state))),
    );
    expect(code).toBe(0);
  });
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
