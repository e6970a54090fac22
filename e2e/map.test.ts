import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { eventually, userBrowser } from './support/browser';
import { commandLine } from './support/cli';
import { choose, dashboard } from './support/dashboard';
import { sharedGleaner } from './support/library';
import { recipeOf, times } from './support/shop';
import { redirectTo, serve } from './support/site';
import { press, review, sees, tableOf } from './support/ui';

const scrape = sharedGleaner();
const linking = (title, paths = []) =>
  `<title>${title}</title>${paths.map((path) => `<a href="${path}">More</a>`).join(' ')}`;
const typed = (type, body) => ({ headers: { 'content-type': type }, body });
const mapOf = (site, map = {}, options) => scrape(recipeOf(site.origin, [{ name: 'site', map }]), options);
const brief = (site, rows) =>
  rows.map(({ url, status, depth }) => `${url.replace(site.origin, '')} ${status} ${depth}`);

function tangledSite() {
  return serve(({ path, url }) => {
    const listing = (tag, paths) =>
      `<${tag}>${paths.map((one) => `<url><loc>${url.origin}${one}</loc></url>`).join('')}</${tag}>`;
    const month = Number(/^\/calendar\/(\d+)-01$/.exec(path)?.[1]);
    if (month) return linking(`Year ${month}`, [`/calendar/${month + 1}-01`]);
    return {
      '/': linking('Home', ['/a#top', '/a?utm_source=x', '/old', '/gone', '/private/x', '/logout', '/big.zip']),
      '/a': linking('A', ['/', '/gone', '/a/deep']),
      '/a/deep': `${linking('Deep')}<img src="/lost.png">`,
      '/old': redirectTo('/a'),
      '/private/x': linking('Private'),
      '/orphan': linking('Orphan'),
      '/calendar': linking('Calendar', ['/calendar/2020-01']),
      '/big.zip': typed('application/zip', 'PK'),
      '/robots.txt': typed('text/plain', `User-agent: *\nDisallow: /private\nSitemap: ${url.origin}/index.xml`),
      '/index.xml': typed('text/xml', listing('sitemapindex', ['/pages.xml.gz']).replaceAll('url>', 'sitemap>')),
      '/pages.xml.gz': typed('application/gzip', gzipSync(listing('urlset', ['/a', '/orphan']))),
    }[path];
  });
}

test('a map merges redirects, finds broken links and sitemap pages, and keeps out of what it should', async () => {
  const site = await tangledSite();
  const { rows, code, summary } = await mapOf(site);
  expect(brief(site, rows)).toEqual([
    '/ 200 0',
    '/a 200 1',
    '/gone 404 1',
    '/big.zip 200 1',
    '/a/deep 200 2',
    '/orphan 200 1',
  ]);
  expect(rows[2].linkedFrom).toEqual([`${site.origin}/`, `${site.origin}/a`]);
  expect(rows[4]).toMatchObject({ title: 'Deep', parent: `${site.origin}/a`, loadMs: expect.any(Number) });
  expect([code, summary]).toEqual([0, '6 pages mapped, with 1 broken link.']);
  expect(site.requests.filter(({ path }) => /logout|private/.test(path))).toEqual([]);
});

test('a map keeps to its depth, patterns and limit, and ignores robots.txt on request', async () => {
  const site = await tangledSite();
  const { rows } = await mapOf(site, { depth: 1, exclude: ['*.zip', '/gone'], ignoreRobots: true });
  expect(brief(site, rows)).toEqual(['/ 200 0', '/a 200 1', '/private/x 200 1', '/orphan 200 1']);
  expect(brief(site, (await mapOf(site, {}, { maxPages: 2 })).rows)).toEqual(['/ 200 0', '/a 200 1']);
  const limited = await mapOf({ origin: `${site.origin}/a/deep` }, { checkLinks: true }, { maxPages: 1 });
  expect(brief(site, limited.rows)).toEqual(['/a/deep 200 0', '/lost.png 404 1']);
});

test('an endless calendar is left', async () => {
  const site = await tangledSite();
  const { run } = await mapOf({ origin: `${site.origin}/calendar` }, { include: ['/calendar*'] });
  expect([run.rows < 20, run.unfollowed.endless]).toEqual([true, 1]);
});

test('--check-links finds broken pictures and links to other sites, which get no cookies', async () => {
  const other = await serve(
    ({ path }) =>
      ({ '/fine': linking('Fine', ['/further']), '/moved': redirectTo('/dead'), '/shy': { status: 403 } })[path],
  );
  const away = ['/fine', '/moved', '/shy'].map((path) => other.origin + path);
  const site = await serve(
    ({ path }) =>
      ({
        '/': { headers: { 'set-cookie': 'session=1' }, body: linking('Home', ['/a', '/silent', '/gone.png', ...away]) },
        '/a': `${linking('A', away)}<img src="/lost.png"><img src="/gone.png"><img src="/dot.png">`,
        '/dot.png': typed('image/png', 'PNG'),
        '/silent': 'drop',
      })[path],
  );
  const flags = ['--check-links', '--delay', '0', '--render', 'never'];
  const { rows, code, stderr } = await commandLine().run('map', site.origin, ...flags);
  const both = [`${site.origin}/`, `${site.origin}/a`];
  expect(rows.filter(({ status }) => status === 404).map(({ url, linkedFrom }) => [url, linkedFrom])).toEqual([
    [`${site.origin}/gone.png`, both],
    [`${other.origin}/moved`, both],
    [`${site.origin}/lost.png`, [`${site.origin}/a`]],
  ]);
  expect(stderr).toContain('2 working, 2 broken, and 1 could not be checked.');
  expect([code, stderr]).toEqual([3, expect.stringContaining('4 pages mapped, with 3 broken links; 1 address failed')]);
  expect([...new Set(other.requests.map(({ path, headers }) => path + (headers.cookie ?? '')))].sort()).toEqual([
    '/dead',
    '/fine',
    '/moved',
    '/shy',
  ]);
  expect(site.requests.find(({ path }) => path === '/dot.png').headers.cookie).toBe('session=1');
});

test('scrape obeys robots.txt on request', async () => {
  const site = await tangledSite();
  const recipe = recipeOf([`${site.origin}/a`, `${site.origin}/private/x`], [{ name: 'page', fields: { link: 'a' } }]);
  const { report, code } = await scrape(recipe, { obeyRobots: true });
  expect([report.map(({ outcome }) => outcome), code]).toEqual([['ok', 'skipped'], 3]);
});

const APP = `<div id="app"></div><script>
  const routes = { '/': ['/team', '/#/help'], '/team': ['/team/ada'], '/team/ada': [], '/#/help': ['/#/help/faq'], '/#/help/faq': [] };
  function draw() {
    const route = location.pathname + location.hash;
    document.title = 'App ' + route;
    setTimeout(() => (app.innerHTML = routes[route].map((to) => '<a href="' + to + '">Go</a>').join('')), 80);
  }
  onhashchange = draw;
  draw();
</script>`;

test('a single-page app is mapped from the command line, into a sitemap and a tree', async () => {
  const site = await serve(({ path }) => (path.includes('.') ? undefined : APP));
  const cli = commandLine();
  const { rows, code } = await cli.run('map', site.origin, '--delay', '0', '--markdown', 'pages');
  expect(cli.read('pages/team.md')).toContain(`[Go](${site.origin}/team/ada)`);
  expect(rows.map(({ title, depth }) => [title, depth])).toEqual([
    ['App /', 0],
    ['App /team', 1],
    ['App /#/help', 1],
    ['App /team/ada', 2],
    ['App /#/help/faq', 2],
  ]);
  expect(code).toBe(0);
  await cli.run('export', '-o', 'sitemap.xml');
  expect(cli.read('sitemap.xml').match(/<loc>/g)).toHaveLength(5);
});

test('"Map this site" in the panel leads to the tree', async () => {
  const site = await tangledSite();
  const user = await userBrowser();
  await user.willAllow('<all_urls>');
  const panel = await user.clickToolbar(await user.open(site.origin));
  await press(panel, 'Map this site');
  await panel.click('label::-p-text(as Markdown)');
  await review(panel, 'panel-map');
  await press(panel, 'Start the map');
  await sees(panel, '6 pages mapped, with 1 broken link.');
  await press(panel, 'Save the Markdown as a ZIP');
  await review(panel, 'panel-map-markdown');
  await press(panel, 'Show the tree');
  const page = await (await user.browser.waitForTarget((one) => one.url().includes('dashboard.html'))).asPage();
  await sees(page, '404: /gone');
  await review(page, 'dashboard-tree');
  await page.click('.site-tree ::-p-text(404: /gone)');
  await sees(page, `Linked from 2 pages:\n${site.origin}/\n${site.origin}/a`);
  await page.click('.site-tree ::-p-text(Home)');
  await sees(page, /Home \+4 1 broken/);
  await review(page, 'dashboard-tree-closed');
  await press(page, 'Broken only');
  await eventually(async () =>
    expect((await tableOf(page)).slice(1)).toEqual([[`${site.origin}/gone`, '404', `${site.origin}/${site.origin}/a`]]),
  );
  await review(page, 'dashboard-broken-only');
  await press(page, 'Pages');
  await sees(page, 'it could log out, delete or buy');
  await review(page, 'dashboard-left-alone');

  await sees(page, 'Links to other sites and pictures were not checked.');
  await review(panel, 'panel-mapped');
  await press(page, 'Map again and check them');
  await sees(page, /6 pages mapped, with 2 broken links.*0 working, 1 broken/s);
});

test('the tree folds, searches and zooms, draws only what is in view, and exports', async () => {
  const site = await serve(({ path }) => {
    if (path.includes('.')) return undefined;
    const depth = path.split('/').filter(Boolean).length;
    return linking(`Page ${path}`, depth < 2 ? times(14, (i) => `${depth ? path : ''}/${'abcdefghijklmn'[i]}`) : []);
  });
  const { user, page, run } = await dashboard();
  await run(recipeOf(site.origin, [{ name: 'site', map: {} }]));
  await sees(page, '211 pages mapped, with 0 broken links.');
  const labels = () => page.$$eval('.site-tree text', (all) => all.map(({ textContent }) => textContent));
  const shows = (label) => eventually(async () => expect(await labels()).toContain(label));
  await press(page, 'Reset');
  await shows('Page /g +14');
  await page.click('.site-tree ::-p-text(Page /g)');
  await shows('Page /g/h');
  await page.type('[type=search]', 'Page /m/c');
  await sees(page, '1 of 1 match');
  await shows('Page /m/c');
  await review(page, 'dashboard-tree-search');
  await press(page, 'Open all');
  const near = (await labels()).length;
  expect(near).toBeLessThan(60);
  await press(page, 'Zoom out');
  await eventually(async () => expect((await labels()).length).toBeGreaterThan(near));

  await press(page, 'Rows');
  await press(page, 'More formats');
  await choose(page, 'Format', 'html');
  await press(page, 'Save file');
  const saved = await user.open('about:blank');
  await saved.setContent((await user.downloaded(/\.html$/)).toString());
  await saved.type('input', '/m/c');
  expect(await saved.$$eval('a', (all) => all.filter((one) => one.checkVisibility()).map(({ text }) => text))).toEqual([
    'Page /',
    'Page /m',
    'Page /m/c',
  ]);
});

test('warming renders each route, and its exit code tells of a failure', async () => {
  const site = await serve(
    ({ path }) => ({ '/a': `<title>A</title><img src="/a.png"><script>fetch('/api')</script>`, '/api': 'ok' })[path],
  );
  const { rows, code } = await commandLine().run('warm', `${site.origin}/a`, `${site.origin}/b`, '--delay', '0');
  expect(rows).toMatchObject([
    { ok: true, status: 200, title: 'A', loadMs: expect.any(Number) },
    { ok: false, status: 404 },
  ]);
  expect(code).toBe(3);
  expect(site.requests.map(({ path }) => path)).toEqual(expect.arrayContaining(['/a.png', '/api']));
});
