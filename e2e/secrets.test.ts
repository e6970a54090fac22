import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { commandLine } from './support/cli';
import { folder } from './support/folder';
import { sharedGleaner } from './support/library';
import { essentials, LIST, page, recipeOf, shopPage, wares } from './support/shop';
import { redirectTo, serve } from './support/site';
import { column, links, linksTo, TEXT, textPage } from './support/sites';

const scrape = sharedGleaner();
const KEY = 'zq7 w&x-5530918';
const FORM = page('<form action="/found"><input id="key" name="key"><button id="find">Find</button></form>');
const steps = [
  { do: 'type', select: '#key', text: '{key}' },
  { do: 'click', select: '#find' },
];
const inputs = { key: { secret: true } };

function filesHolding(dir, text) {
  const forms = [Buffer.from(text), Buffer.from(text, 'utf16le')];
  return readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.path, entry.name))
    .filter((path) => forms.some((form) => readFileSync(path).includes(form)));
}

test('a secret that a site echoes is stored nowhere, and its links are followed, also after a resume', async () => {
  let isDown = true;
  const site = await serve(({ path, url }) => {
    if (path === '/') return FORM;
    if (url.searchParams.get('key') !== KEY || (path === '/b' && isDown)) return undefined;
    return path === '/found' ? page(links([`/a${url.search}`, `/b${url.search}`])) : textPage(`${path} for ${KEY}`);
  });
  const cli = commandLine({ KEY });
  const recipe = cli.write('r.json', recipeOf(site.origin, [{ ...linksTo('text'), steps }, TEXT], { inputs }));
  const args = ['scrape', recipe, '--secret', 'key=KEY', '--delay', '0', '--report', 'report.jsonl', '--resume'];
  const first = await cli.run(...args);
  expect([first.code, first.stderr]).toEqual([3, expect.stringContaining('/b?key=***key.1***')]);
  isDown = false;
  const { code, rows } = await cli.run(...args);
  expect([code, column(rows, 'text')]).toEqual([0, ['/a for ***key***', '/b for ***key***']]);
  await cli.run('backup', 'all.gleaner');
  expect(gunzipSync(cli.bytes('all.gleaner')).toString()).not.toContain('5530918');
  expect(filesHolding(cli.dir, '5530918')).toEqual([]);
});

test('a secret is not typed on a site that the start address only redirects to', async () => {
  const other = await serve(({ path }) => (path === '/' ? FORM : textPage('found')));
  const site = await serve(() => redirectTo(other.origin));
  const recipe = recipeOf(site.origin, [{ ...TEXT, steps }], { inputs });
  const refused = await scrape(recipe, { secrets: { key: KEY } });
  expect(refused.report[0].cause).toMatch(/a secret is typed only on a site that the recipe names/);
  expect(column(other.requests, 'path')).toEqual(['/']);
  const allowed = await scrape({ ...recipe, allow: [new URL(other.origin).host] }, { secrets: { key: KEY } });
  expect(column(allowed.rows, 'text')).toEqual(['found']);
});

test("an address's name and password answer the challenge for pages, files and maps, and are not kept", async () => {
  const challenge = { status: 401, headers: { 'www-authenticate': 'Basic realm="staff"' }, body: 'No' };
  const guarded = async (route) => {
    const { origin } = await serve((request) =>
      request.headers.authorization === `Basic ${btoa('ann:p@ss-4471')}` ? route(request) : challenge,
    );
    return (password = 'p%40ss-4471') => origin.replace('//', `//ann:${password}@`);
  };
  const shop = await guarded(({ page: n }) => shopPage(wares(30), n));
  const files = await guarded(({ path }) =>
    path === '/' ? page(links(['/a.pdf'])) : { headers: { 'content-type': 'application/pdf' }, body: '%PDF' },
  );
  const mapped = await guarded(({ path }) => ({ '/': page(links(['/a'])), '/a': textPage('a') })[path]);
  const PAGED = [{ ...LIST, next: 'auto' }];
  expect((await scrape(recipeOf(shop('wrong'), PAGED))).code).toBe(4);
  const results = [
    await scrape(recipeOf(shop(), PAGED)),
    await scrape(
      recipeOf(files(), [{ name: 'f', rows: '#links li', fields: { file: { select: 'a', type: 'file' } } }]),
    ),
    await scrape(recipeOf(mapped(), [{ name: 'site', map: { include: ['/a'], exclude: ['/about'] } }])),
  ];
  expect(column(results, 'code')).toEqual([0, 0, 0]);
  expect(essentials(results[0].rows)).toEqual(essentials(wares(30)));
  expect(column(results[2].rows, 'status')).toEqual([200, 200]);
  const recipes = await Promise.all(results.map(({ run }) => scrape.bridge().call('recipeOf', run.id)));
  expect(JSON.stringify([results, recipes])).not.toContain('4471');
});

test("--insecure accepts the certificate of the run's own site, and no other", async () => {
  const keys = folder();
  function certificate(name) {
    const made = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -keyout k -out c`;
    execFileSync('openssl', made.split(' '), { cwd: keys.dir, stdio: 'ignore' });
    return { key: keys.read('k'), cert: keys.read('c') };
  }
  const other = await serve(() => '', undefined, certificate('other'));
  const route = ({ page: n }) => `<script src="${other.origin}/x.js"></script>${shopPage(wares(30), n)}`;
  const site = await serve(route, undefined, certificate('own'));
  const refused = await scrape(site.origin);
  expect(refused.report[0].cause).toMatch(/certificate is not trusted.*--insecure/);
  const { code, rows } = await commandLine().run('scrape', site.origin, '--insecure', '--delay', '0');
  expect([code, essentials(rows), other.requests]).toEqual([0, essentials(wares(30)), []]);
});
