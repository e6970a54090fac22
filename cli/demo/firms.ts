import { each, layout } from './layout';

const page = (content: string): string => `<!doctype html><html lang="en"><meta charset="utf-8">${content}</html>`;

/** Each supplier has a site of its own below `localhost`, which browsers resolve by themselves. */
const FIRMS: Record<string, { name: string; pages: Record<string, string> }> = {
  alder: {
    name: 'Alder Joinery',
    pages: {
      '/': `<h1>Alder Joinery</h1><footer><a href="mailto:info@alder.example">Write to us</a>
        <a href="tel:020 7946 0011">Call</a> <a href="https://www.instagram.com/alder.example">Instagram</a></footer>`,
    },
  },
  birke: {
    name: 'Birke Holzbau',
    pages: {
      '/': '<h1>Birke Holzbau</h1><a href="/impressum">Impressum</a>',
      '/impressum':
        '<h1>Impressum</h1><p>Fax: 030 23125 099<br>Telefon: 030 23125 012<br>post [at] birke [dot] example</p>',
    },
  },
  cedar: {
    name: 'Cedar Mill',
    pages: {
      '/': `<body><script>document.body.innerHTML =
        '<h1>Cedar Mill</h1><p>Write to sales' + '@cedar.example, or call (202) 555-0143.</p>'</script>`,
    },
  },
  damson: { name: 'Damson Turnery', pages: { '/': '<h1>Damson Turnery</h1><p>Bowls since 1987.</p>' } },
};

/** The list of suppliers, or a page of one's own site. */
export function firmPage(host: string, path: string): string | undefined {
  const port = Number(host.replace(/.*:/, ''));
  const content = FIRMS[host.replace(/\.localhost:\d+$/, '')]?.pages?.[path];
  if (content) return page(content);
  if (path !== '/suppliers') return undefined;
  const entries = each(
    Object.entries(FIRMS),
    ([id, { name }]) =>
      `<li class="product"><h2>${name}</h2><a href="http://${id}.localhost:${port}/">Website</a></li>`,
  );
  return layout('Suppliers', `<ul class="products">${entries}</ul>`);
}
