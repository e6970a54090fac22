import { expect, test } from 'vitest';
import { sharedGleaner } from './support/library';
import { redirectTo, serve } from './support/site';

const scrape = sharedGleaner();

test('other sites are read without cookies, within robots.txt and eight pages, by whatever way a row leads there', async () => {
  const firm = (pages) => serve(({ path }) => pages(path));
  const drawn = await firm(
    () =>
      `<body><script>fetch('/data').then(() => (document.body.innerHTML = '<h1>Alder</h1><p>a' + '@alder.example'))</script>`,
  );
  const closed = await firm((path) => (path === '/robots.txt' ? 'User-agent: *\nDisallow: /' : 'b@birke.example'));
  const chain = await firm(() => '<h1>Cedar</h1><footer>c@cedar.example, Tel. 020 7946 0011</footer>');
  const down = await firm(() => ({ status: 500 }));
  const branches = Array.from({ length: 10 }, (_, i) => `${chain.origin}/${i}`);
  const links = ['/r/1', '/entry', closed.origin, down.origin, ...branches];
  const directory = await serve(({ path }) => {
    if (path === '/r/1') return redirectTo(drawn.origin);
    if (path === '/entry') return `<a href="${drawn.origin}">Website</a><footer>help@directory.example</footer>`;
    // Cookies go by host, and so would reach every port.
    const headers = { 'set-cookie': 'login=1' };
    return { headers, body: links.map((link, i) => `<p><a href="${link}">Firm ${i}</a></p>`).join('') };
  });
  const recipe = (rows, page) => ({
    version: 1,
    start: [directory.origin],
    allow: ['*'],
    pages: [
      { name: 'list', rows, fields: { site: 'a' }, follow: { site: 'firm' } },
      { name: 'firm', ...page },
    ],
  });

  const { rows, code } = await scrape(recipe('p', { contacts: true }));
  expect(rows).toMatchObject([
    { email: 'a@alder.example' },
    { email: 'a@alder.example' },
    { email: null, contacts_note: 'robots.txt does not allow it' },
    { email: null, contacts_note: expect.stringContaining('500') },
    ...branches.map(() => ({ email: 'c@cedar.example' })),
  ]);
  expect([code, chain.requests.length <= 8, closed.requests.length]).toEqual([3, true, 1]);

  const plain = await scrape(recipe('p:is(:nth-child(1), :nth-child(5))', { fields: { name: 'h1' } }));
  expect(plain.rows.map(({ name }) => name)).toEqual(['Alder', 'Cedar']);
  expect(
    [drawn, closed, chain, down].flatMap(({ requests }) => requests.flatMap(({ headers }) => headers.cookie ?? [])),
  ).toEqual([]);
});
