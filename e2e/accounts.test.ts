import { expect, test } from 'vitest';
import { eventually } from './support/browser';
import { extension } from './support/extension';
import { redirectTo, serve } from './support/site';
import { links, linksTo, TEXT, textPage } from './support/sites';

test('a redirect to a site that Gleaner has no access to is not loaded', async () => {
  const other = await serve(() => textPage('private'));
  const elsewhere = `${other.origin.replace('127.0.0.1', 'localhost')}/inbox`;
  const site = await serve(({ path, url }) => {
    if (path === '/') return links(['/moved', '/away']);
    return { '/moved': redirectTo(`${url.origin}/own`), '/away': redirectTo(elsewhere) }[path] ?? textPage('public');
  });
  const user = await extension();
  expect(await user.run(`${site.origin}/`, [linksTo('text'), TEXT])).toContain('public');
  expect([other.requests, (await user.ask('run', { runId: 1 })).tasks]).toMatchObject([[], { ok: 2, skipped: 1 }]);
});

test("a run that begins in a private window reads every page with that window's login", async () => {
  const site = await serve(({ path, url, headers }) => {
    if (path === '/as')
      return redirectTo(url.search === '?other' ? '/' : '/hello', { 'set-cookie': `user=${url.search.slice(1)}` });
    return path === '/' ? links(['/a', '/b', '/c']) : textPage(headers.cookie);
  });
  const user = await extension({ inIncognito: true });
  await user.open(`${site.origin}/as?everyday`);
  await user.own.evaluate(
    (url) => globalThis.chrome.windows.create({ url, incognito: true }),
    `${site.origin}/as?other`,
  );
  await eventually(async () => {
    const query = (url) => globalThis.chrome.tabs.query({ url, status: 'complete' });
    expect(await user.own.evaluate(query, `${site.origin}/`)).toHaveLength(1);
  });
  const rows = await user.run(`${site.origin}/`, [linksTo('text'), TEXT], { inUsersTab: true, render: 'auto' });
  expect(rows.match(/user=\w+/g)).toEqual(Array(3).fill('user=other'));
});

test("addresses that show a secret leave the browser's history, once the user allows that", async () => {
  const site = await serve(({ path }) =>
    path === '/' ? '<form action="/found"><input name="k"></form>' : textPage('x'),
  );
  const user = await extension({ permissions: ['history'] });
  const steps = [
    { do: 'type', select: 'input', text: '{key}' },
    { do: 'press', key: 'Enter' },
  ];
  await user.run(
    `${site.origin}/`,
    { ...TEXT, steps },
    { inputs: { key: { secret: true } }, secrets: { key: 'k-99120044' } },
  );
  await site.asked(({ url }) => url.search === '?k=k-99120044');
  const history = await user.own.evaluate(() => globalThis.chrome.history.search({ text: '' }));
  expect(history.map(({ url }) => url).filter((url) => url.startsWith('http'))).toEqual([`${site.origin}/`]);
});
