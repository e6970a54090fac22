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
  ['accordions', '<button aria-expanded=false aria-controls=p>Why</button><div id=p hidden>So</div>', '**Why**\n\nSo'],
  ['a heading that folds', '<h3><button aria-expanded=false>A</button></h3><p style="display:none">a', '### A\n\na'],
  [
    'tabs of labels',
    '<div class=tabs><input><label>A</label><input><label>B</label></div><div><p>a<p hidden>b</div>',
    '**A**\n\na\n\n**B**\n\nb',
  ],
  [
    'tabs of links',
    '<ul><li><a data-toggle=tab href=#a>A</a><li><a data-toggle=tab href=#b>B</a></ul><p id=a>a<p id=b hidden>b',
    '**A**\n\na\n\n**B**\n\nb',
  ],
  [
    'contents in the text',
    '<section><p>a<nav class=contents><a href=b>B</a></nav></section>',
    'a\n\n[B](https://a.test/docs/b)',
  ],
  ['a button that copies', '<button aria-controls=c>Copy</button><p id=c>a', 'a'],
  ['highlight.js', '<pre><code class="hljs ruby">a</code></pre>', '```ruby\na\n```'],
  [
    'numbered code under a title',
    '<table><tr><th colspan=2>a.py<tr><td class=linenos><pre>1\n2</pre><td><pre>if a:\n  b</pre></table>',
    'a.py\n\n```\nif a:\n  b\n```',
  ],
  ['line numbers after code', '<pre>a</pre><div class=line-numbers-wrapper><span>1</span></div>', '```\na\n```'],
  [
    'code without a pre',
    '<div class=fragment><div class=line>if (a)</div>\n<div class=line>  b();</div><div class=ttc>Hint</div></div>',
    '```\nif (a)\n  b();\n```',
  ],
  [
    'a task list',
    '<ul><li class=task><input type=checkbox disabled checked> a<li class=task><input type=checkbox disabled> b</ul>',
    '- ☑ a\n- ☐ b',
  ],
  [
    'a folded table',
    `<table><caption>T <b class=collapsible-toggle aria-expanded=false>Show</b></caption>
      <tr style="display:none"><th>A<tr style="display:none"><td>x</table>`,
    '**T**\n\n| A |\n| --- |\n| x |',
  ],
  ['definitions', '<dl><dt>max_size<dd>Large</dl>', '**max_size**\n\nLarge'],
  ['a page of contents', '<h1>All</h1><nav><a href=a>A</a></nav>', '# All\n\n[A](https://a.test/docs/a)'],
  ['lists side by side', '<table><tr><td><ul><li>a<li>b</ul><td>c</table>', '- a\n- b\n\nc'],
  [
    'two header rows',
    '<table><thead><tr><th colspan=2>A<tr><th>x<th>y<tbody><tr><td>1<td>2</table>',
    '| A x | A y |\n| --- | --- |\n| 1 | 2 |',
  ],
  [
    'a link after an exclamation mark',
    'a!<span><a href="b?id=4&csrf=x1">b</a></span>',
    'a\\![b](https://a.test/docs/b?id=4)',
  ],
  ['text like markup', '<p># &lt;b> [a](b) <a href="java\nscript:a()">c</a>', '\\# \\<b> \\[a\\](b) c'],
])('%s', (_, html, markdown) => {
  expect(pageMarkdown(parse(`<p>Sale</p><main>${html}</main>`)).markdown).toBe(markdown);
});

test('tells of a tab whose content the page does not hold', () => {
  const tabs = '<div role=tablist><b role=tab>A</b><b role=tab>B</b></div><p role=tabpanel>a</p>';
  expect(pageMarkdown(parse(tabs)).hasUnopened).toBe(true);
  expect(pageMarkdown(parse(`${tabs}<p role=tabpanel hidden>b`)).hasUnopened).toBeUndefined();
});

test('tells of a page that only asks for a login', () => {
  expect(pageMarkdown(parse('<main><h1>Login required</h1><p>Please log in.</main>')).needsLogin).toBe(true);
  const guide = `<main><h1>Login required</h1><p>${'This error means that the token is missing. '.repeat(9)}</main>`;
  expect(pageMarkdown(parse(guide)).needsLogin).toBeUndefined();
  const form = '<form><input name="user"><input type="password"><button>Enter</button></form>';
  expect(pageMarkdown(parse(`<main><h1>Members</h1>${form}</main>`)).needsLogin).toBe(true);
  expect(
    pageMarkdown(parse(`<main><p>${'Our club meets on Mondays. '.repeat(20)}</p>${form}</main>`)).needsLogin,
  ).toBeUndefined();
});

test('an article keeps the indentation and the comments of its code', () => {
  const prose = '<p>A loop takes a little care, so read the whole of this before you begin to write one.</p>'.repeat(4);
  const page = parse(`<article>${prose}<pre>for a in b:\n    c() <span class="comment"># d</span></pre></article>`);
  expect(articleOf(page)).toContain('one.\nfor a in b:\n    c() # d');
});
