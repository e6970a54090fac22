import { describe, expect } from 'vitest';
import { sharedGleaner } from './support/library';
import { app, eachOf, listOf, scripted, sideBySide, WARES, waresIn } from './support/lists';
import { LIST, page, recipeOf, slice } from './support/shop';
import { slowly } from './support/site';

const scrape = sharedGleaner();

const click = (select, optional) => ({ do: 'click', select, optional });
const type = (select, text) => ({ do: 'type', select, text });
const choose = (select, text) => ({ do: 'choose', select, text });
const ENTER = { do: 'press', key: 'Enter' };

/** Shows the first page of wares until the script calls `found`, and then the second. */
const revealed = (controls, script, options) =>
  app(controls + listOf(1), `const found = () => get(2).then(show); ${script}`, options);

/** Shows the second page of wares for the query or the posted form that is `wanted`. */
const searched =
  (form, wanted, lateMs = 0) =>
  ({ url, body }) =>
    (body || url.search.slice(1)) === wanted ? slowly(lateMs, page(listOf(2))) : page(form + listOf(1));

describe('steps lead to the rows', () => {
  const form = (more = '') =>
    `<form ${more}><input name="q" value="old"><select name="in"><option value="0">Any<option value="7"> North  East </select><button>Go</button></form>`;
  const search = [type('[name=q]', 'mug'), choose('select', 'North East'), click('form button')];
  const suggest = `$('input').oninput = () => { clearTimeout(at); at = setTimeout(() => {
    $('#hints').innerHTML = '<li role="option">' + $('input').value + 's</li>'; $('#hints li').onmousedown = found; }, 400); }`;
  eachOf(
    {
      'type, choose and submit': [search, searched(form(), 'q=mug&in=7')],
      'a post that is slow to be answered': [search, searched(form('method="post"'), 'q=mug&in=7', 3000)],
      'a form that opens a new window': [search, searched(form('target="_blank"'), 'q=mug&in=7')],
      'Enter in the field that was typed in': [[type('[name=q]', 'mug'), ENTER], searched(form(), 'q=mug&in=0')],
      'Enter in a field in a shadow root': [
        [type('#host >>> input', 'mug'), ENTER],
        revealed(
          '<div id="host"></div>',
          `const root = $('#host').attachShadow({ mode: 'closed' }); root.innerHTML = '<input>';
          root.firstChild.onkeydown = (event) => event.key === 'Enter' && event.target.value === 'mug' && found();`,
        ),
      ],
      'typing that filters after a pause': [
        [type('input', 'mug')],
        revealed('<input>', `$('input').onkeyup = () => { clearTimeout(at); at = setTimeout(found, 700); }`),
      ],
      'a suggestion': [[type('input', 'mug'), click('#hints li')], revealed('<input><ul id="hints"></ul>', suggest)],
      'a field that counts once it is left': [
        [type('input', 'mug'), click('button')],
        revealed('<input><button>Go</button>', `$('input').onblur = () => $('button').onclick = found`),
      ],
      'options that depend on another choice': [
        [choose('#land', 'Wales'), choose('#town', 'Bangor')],
        revealed(
          '<select id="land"><option>Any<option>Wales</select><select id="town"><option>Any</select>',
          `$('#land').onchange = () => get(3).then(() => $('#town').add(new Option('Bangor'))); $('#town').onchange = found`,
          { lateMs: (number) => (number === 3 ? 1500 : 0) },
        ),
      ],
      'a select in a wrapper': [
        [choose('#town', 'Bangor')],
        revealed('<div id="town"><select><option>Any<option>Bangor</select></div>', `$('select').onchange = found`),
      ],
      'a drawn menu': [
        [choose('#sort', 'Newest')],
        revealed(
          '<div id="sort" role="combobox">Sort</div>',
          `$('#sort').onclick = () => { document.body.insertAdjacentHTML('beforeend', '<div role="listbox"><div role="option">Oldest</div><div role="option" id="new">Newest</div></div>'); $('#new').onclick = found; }`,
        ),
      ],
      'a styled checkbox': [
        [click('#stock')],
        revealed('<label><input id="stock" type="checkbox" hidden>In stock</label>', `$('#stock').onchange = found`),
      ],
      hover: [
        [{ do: 'hover', select: '#menu span' }, click('#menu button')],
        revealed(
          '<div id="menu"><span>Shelves</span></div>',
          `$('#menu').onmouseenter = () => $('#menu').appendChild(document.createElement('button')).onclick = found`,
        ),
      ],
      scroll: [[{ do: 'scroll' }], revealed('<div style="height:3000px"></div>', `whenSeen($('footer'), found)`)],
      'scroll to an element': [
        [{ do: 'scroll', select: '#mark' }],
        revealed('<p id="mark" style="margin:3000px 0">Here</p>', `whenSeen($('#mark'), found)`),
      ],
      'wait for an element': [
        [{ do: 'wait', select: '#done' }],
        revealed('', `setTimeout(() => found().then(() => $('footer').id = 'done'), 5500)`),
      ],
      'an optional step with no element': [
        [click('#accept', true), click('button')],
        revealed('<button>Go</button>', `$('button').onclick = found`),
      ],
      'an optional step whose element comes late': [
        [click('#accept', true)],
        revealed(
          '',
          `setTimeout(() => Object.assign($('nav').appendChild(document.createElement('button')), { id: 'accept', onclick: found }), 1200)`,
        ),
      ],
      'an alert': [
        [click('button')],
        revealed('<button>Go</button>', `$('button').onclick = () => { alert('Hello'); found(); }`),
      ],
      'a link that loads nothing': [
        [click('#app'), click('button')],
        revealed(
          '<a id="app" href="pottery-app:open">Open the app</a><button>Go</button>',
          `$('button').onclick = found`,
        ),
      ],
    },
    async ([steps, route], serve) => {
      const { rows, code, summary } = await scrape(recipeOf((await serve(route)).origin, [{ ...LIST, steps }]));
      expect([waresIn(rows), code], summary).toEqual([waresIn(slice(WARES, 2)), 0]);
    },
  );
});

describe('a failed step is named', () => {
  eachOf(
    {
      'no element': [click('#absent'), 'step 2 (click "#absent") failed on ORIGIN/: no element matches'],
      'no option': [
        choose('select', 'Blue'),
        'step 2 (choose "select") failed on ORIGIN/: it has no such option (it has "Red")',
      ],
      'no field': [type('h3', 'mug'), 'step 2 (type "h3") failed on ORIGIN/: the element does not take text'],
    },
    async ([step, message], serve) => {
      const { origin } = await serve(() => page(`<select><option>Red</select>${listOf(1)}`));
      const steps = [click('#accept', true), step];
      const { rows, code, report } = await scrape(recipeOf(origin, [{ ...LIST, steps }]));
      expect(rows).toEqual([]);
      expect(code).not.toBe(0);
      expect(report).toMatchObject([{ outcome: 'failed', cause: message.replace('ORIGIN', origin) }]);
    },
  );
});

describe('rows from the answers that a page asks for', () => {
  const xhr = (
    type,
    read,
  ) => `const ask = (n) => { const request = new XMLHttpRequest(); request.open('GET', '/api/wares?page=' + n);
    request.responseType = '${type}'; request.onload = async () => show((${read}).items); request.send(); };`;
  const pressed = (ask) =>
    app(
      '<div id="list"></div><button>Next</button>',
      `${ask} ask(1); $('button').onclick = () => { $('button').disabled = ++at === LAST; ask(at); }`,
    );
  eachOf(
    {
      fetch: ['auto', pressed('const ask = (n) => get(n).then(show);')],
      'XHR as text': [{ click: 'button' }, pressed(xhr('', 'JSON.parse(request.responseText)'))],
      'XHR as JSON': [{ click: 'button' }, pressed(xhr('json', 'request.response'))],
      'XHR as bytes': [{ click: 'button' }, pressed(xhr('arraybuffer', 'await new Response(request.response).json()'))],
      'one XHR, used again as soon as it is answered': [
        undefined,
        app(
          '',
          `const request = new XMLHttpRequest(), ask = () => { request.open('GET', '/api/wares?page=' + at++); request.send(); };
          request.onload = () => at <= LAST && ask(); ask();`,
        ),
      ],
      'answers that overtake each other': [
        undefined,
        app('', 'for (let n = 1; n <= LAST; n++) get(n)', { lateMs: (number) => (5 - number) * 150 }),
      ],
      'a feed': [
        { scroll: true },
        app(
          `<style>.tile{height:130px}</style><div id="list"></div>`,
          `get(1).then(add).then(() => whenSeen($('footer'), () => get(++at).then(add)))`,
        ),
      ],
      'an address that is itself the answer': [{ param: 'page' }, app('', ''), '/api/wares'],
    },
    async ([next, route, path = ''], serve) => {
      const level = {
        name: 'list',
        rows: { response: '/api/wares', path: 'items' },
        fields: { title: 'title', price: 'price' },
        next,
      };
      const { rows, code, summary } = await scrape(recipeOf((await serve(route)).origin + path, [level]));
      expect([waresIn(rows), code], summary).toEqual([waresIn(WARES), 0]);
    },
  );

  sideBySide('dotted paths, lists and long ids', async (serve) => {
    const body =
      '{"data":{"jobs":[{"id":9007199254740993,"firm":{"name":"Kiln"},"tags":[{"t":"a"},{"t":"b"}]},{"id":2}]}}';
    const headers = { 'content-type': 'application/json' };
    const site = await serve(({ path }) => (path === '/' ? scripted('', `fetch('/jobs')`) : { headers, body }));
    const fields = { id: 'id', firm: 'firm.name', tags: { select: 'tags.t', all: true } };
    const { rows } = await scrape(
      recipeOf(site.origin, [{ name: 'jobs', rows: { response: '/jobs', path: 'data.jobs' }, fields }]),
    );
    expect(rows).toMatchObject([
      { id: '9007199254740993', firm: 'Kiln', tags: ['a', 'b'] },
      { id: 2, firm: null, tags: [] },
    ]);
  });
});
