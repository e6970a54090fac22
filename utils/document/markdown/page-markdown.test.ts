// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { articleOf } from '../detect/page/article';
import { pageMarkdown } from './page-markdown';

const parse = (body: string): Document =>
  new DOMParser().parseFromString(`<base href="https://a.test/docs/">${body}`, 'text/html');

test.each([
  ['menus and marks', '<nav>Home</nav><h2>Use<a href="#use">¶</a></h2><button>Copy</button><p hidden>No</p>', '## Use'],
  ['nested lists', '<ol start=3><li>a<ul><li><a href="b">b</a></ul></ol>', '3. a\n\n   - [b](https://a.test/docs/b)'],
  [
    'Sphinx',
    '<div class="highlight-python"><pre><span class=linenos>1</span>if a:\n  b</pre></div>',
    '```python\nif a:\n  b\n```',
  ],
  [
    'lines as elements',
    '<pre data-language=js><code><div>a</div><div></div><div>  b</div></code></pre>',
    '```js\na\n\n  b\n```',
  ],
  [
    'Shiki',
    '<pre><code><span class=line>a</span>\n<span class=line></span>\n<span class=line> b</span></code></pre>',
    '```\na\n\n b\n```',
  ],
  ['a fence in code', '<pre><code class=language-md>```\na\n```</code></pre>', '````md\n```\na\n```\n````'],
  [
    'spans and pipes',
    '<table><tr><th>A<th>B<tr><td colspan=2><code>a|b</code></table>',
    '| A | B |\n| --- | --- |\n| `a\\|b` | `a\\|b` |',
  ],
  ['notes', '<div class=admonition><p class=admonition-title>Note<p>Mind</div>', '> **Note**\n>\n> Mind'],
  [
    'tabs',
    '<button role=tab>A</button><button role=tab>B</button><div role=tabpanel>a</div><div role=tabpanel hidden>b</div>',
    '**A**\n\na\n\n**B**\n\nb',
  ],
  ['accordions', '<button aria-expanded=false aria-controls=p>Why</button><div id=p hidden>So</div>', 'Why\n\nSo'],
  ['text like markup', '<p># &lt;b> [a](b) <a href="java\nscript:a()">c</a>', '\\# \\<b> \\[a\\](b) c'],
])('%s', (_, html, markdown) => {
  expect(pageMarkdown(parse(`<p>Sale</p><main>${html}</main>`)).markdown).toBe(markdown);
});

test('an article keeps the indentation and the comments of its code', () => {
  const prose = '<p>A loop takes a little care, so read the whole of this before you begin to write one.</p>'.repeat(4);
  const page = parse(`<article>${prose}<pre>for a in b:\n    c() <span class="comment"># d</span></pre></article>`);
  expect(articleOf(page)).toContain('one.\nfor a in b:\n    c() # d');
});
