// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { listPage } from '../../../testing/list-page';
import { detectLeads } from './leads';

const leadsOf = (below, options) => detectLeads(...listPage(below, options));
const farLink = (href, text = 'Ymlaen') => `<h2>About us</h2><a href="${href}">${text}</a>`;

describe('links', () => {
  it.each([
    ['/list', '/list?page=2'],
    ['/list?q=tea&page=2', '/list?q=tea&page=3&limit=10'],
    ['/list', '/list/page/2'],
    ['/list', '/list/after/k81'],
    ['/list?offset=10', '/list?offset=20'],
    ['/list', '/list?pagefrom=Kettle'],
    ['/list?max_id=900', '/list?max_id=800'],
    ['/list', '/list?updated-max=2020-01-01&max-results=10'],
    ['/wiki/Index', '/index.php?title=Index&continue=K'],
  ])('from %s, %s leads on', (here, href) => {
    const leads = leadsOf(farLink(href), { url: `https://shop.test${here}` });
    expect(leads.map(({ url }) => url)).toEqual([`https://shop.test${href}`]);
  });

  it.each([
    ['?page=3', '?page=2'],
    ['?page=3', '?page=3&lang=de'],
    ['?q=tea', '?q=coffee&page=2'],
    ['?q=tea', '?page=2'],
    ['', '?sort=price'],
    ['', '?limit=50'],
    ['', '?price_from=20'],
    ['', '?o=2'],
    ['', '/other?page=2'],
    ['', 'https://other.test/list?page=2'],
    ['', '?page=2&action=delete'],
  ])('from "%s", %s does not', (query, href) => expect(leadsOf(farLink(href), { query })).toEqual([]));

  it('leaves out a cursor that says it leads back', () => {
    expect(leadsOf(farLink('?from=A', 'Previous page (Anvil)'), { query: '?from=K' })).toEqual([]);
  });

  it('leaves out links in records', () => expect(leadsOf('', { inCard: '<a href="?page=2">2</a>' })).toEqual([]));

  it('gives the five nearest pages', () => {
    const html = [9, 8, 7, 6, 5, 4, 3, 2].map((n) => `<a href="?page=${n}">${n}</a>`).join(' ');
    expect(leadsOf(html).map(({ label }) => label)).toEqual(['2', '3', '4', '5', '6']);
  });
});

describe('controls and their keys', () => {
  it.each([
    ['<button>Rhagor 20</button>', 'Rhagor'],
    ['<a href="#">Rhagor</a>', 'Rhagor'],
    ['<a href="?c=x7Yq2k">Rhagor (Kettle)</a>', 'Rhagor'],
    ['<button aria-label="Rhagor"><svg></svg></button>', 'Rhagor'],
    ['<button class="fetcher"><svg></svg></button>', 'fetcher'],
    ['<a href="?after=k81">›</a>', 'after'],
    ['<button>Rhagor</button> <a href="/terms">Terms</a>', 'Rhagor'],
  ])('takes %s', (html, key) => expect(leadsOf(html).map((lead) => lead.key)).toEqual([key]));

  it.each([
    '<button disabled>Rhagor</button>',
    '<button hidden>Rhagor</button>',
    '<button>‹</button>',
    '<button>Back to top</button>',
    '<button>↑</button>',
    '<a href="#main">I fyny</a>',
    '<button>Export CSV</button>',
    '<button>Add a kettle</button>',
    '<button>Delete</button>',
    '<button>96 per page</button>',
    '<button aria-haspopup="true">Dewis</button>',
    '<button>Coch</button><button>Glas</button>',
    '<form><select><option>Coch</select><button>Ewch</button></form>',
    '<div class="slider"><button>›</button></div>',
    '<a href="/about">Amdanom</a>',
    '<a href="?edit=1">Golygu</a>',
    '<h2>Newsletter</h2><button>Ymuno</button>',
  ])('leaves out %s', (html) => expect(leadsOf(html)).toEqual([]));
});

describe('a pager of strides', () => {
  const rows = listPage('')[1].records.length;
  it.each([
    [['(0)', `+${rows}`, '+100', 'tip'], ['(0)']],
    [['(0)', '-100', `-${rows}`, 'tip'], ['tip']],
    [['(0)', `-${rows}`, `+${rows}`, 'tip'], []],
    [['red', `+${rows + 1}`], []],
  ])('%j may lead on by %j', (labels, leads) => {
    const links = labels.map((label, i) => `<a href="/log/${'wxyz'[i]}">${label}</a>`).join(' ');
    expect(leadsOf(`<p>${links}</p>`).map(({ label }) => label)).toEqual(leads);
  });
});
