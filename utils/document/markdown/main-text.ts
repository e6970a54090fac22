// Cuts a parsed page down to its main text. The document is changed.
import { sum } from '../../core/measures';
import { collapse } from '../dom/text';
import { openSections } from './sections';

const classes = (names: string): string => names.replace(/\S+/g, '.$&').replace(/\s+/g, ',');

const WORDLESS = `script, style, noscript, template, svg, canvas, iframe, object, video, audio, select, input, textarea,
  dialog, annotation, annotation-xml, [role=dialog], [role=search], [role=menu], [role=menubar], [role=tooltip]`;
// Sphinx marks a list of contents that the author has placed in the text as navigation.
const NAVIGATION = 'nav:not(section > .contents), [role=navigation]';
const MENUS = `[role=banner], [role=contentinfo],
  ${classes('navheader navfooter breadcrumb breadcrumbs skip-link mw-jump-link mw-editsection')}`;
const CODE_TRIM = `${classes(`linenos lineno linenodiv lnt line-numbers-rows hljs-ln-numbers copybutton copybtn
  line-numbers-wrapper react-syntax-highlighter-line-number`)}, pre :is(button, .ln, .line-number, [aria-hidden=true]), td.gutter,
  td.rouge-gutter, clipboard-copy, div[class*=language-] > span.lang`;
const FRAME_NAMES = /(?:^|[\s_-])(?:nav|navbar|navigation|menu|sidebar|footer|masthead|topbar|cookies?)(?:$|[\s_-])/i;
const PERMALINK = /^[¶#§🔗\u200b]?$/u;

const lengthOf = (element: Element): number => collapse(element.textContent).length;
const isMostlyLinks = (element: Element): boolean =>
  sum([...element.querySelectorAll('a[href]')], lengthOf) > lengthOf(element) / 2;

function remove(root: Element, selector: string, test: (element: Element) => boolean = () => true): void {
  for (const element of root.querySelectorAll(selector)) if (test(element)) element.remove();
}

/** The one part that the page itself marks as its content. */
function landmarkOf(doc: Document): Element | undefined {
  const outermost = (selector: string): Element[] =>
    [...doc.querySelectorAll(selector)].filter(
      (one) => !one.parentElement?.closest(selector) && !one.closest('[hidden]'),
    );
  const mains = outermost('main, [role=main]');
  if (mains.length === 1) return mains[0];
  const articles = outermost('article');
  return articles.length === 1 && articles[0]!.querySelector('h1') ? articles[0] : undefined;
}

/** On a page of contents, the main text itself may be marked as navigation. */
function isAllMenu(main: Element): boolean {
  const parts = [...main.querySelectorAll(`h1, :is(${NAVIGATION}):not(:is(${NAVIGATION}) *)`)];
  return (
    parts.some((part) => part.localName === 'h1') &&
    sum(parts, (part) => part.textContent.replace(/\s/g, '').length) >= main.textContent.replace(/\s/g, '').length
  );
}

/** Doxygen writes code as a block for each line, beside the hints for its links. */
function joinCodeLines(root: Element): void {
  for (const fragment of root.querySelectorAll('div.fragment:has(> div.line)')) {
    remove(fragment, '.ttc');
    const pre = root.ownerDocument.createElement('pre');
    pre.append(...fragment.querySelectorAll('div.line'));
    fragment.replaceWith(pre);
  }
}

/** The box that begins an item of a task list says whether it is done. */
function writeTicks(root: Element): void {
  for (const box of root.querySelectorAll('li[class*=task] input[type=checkbox][disabled]'))
    box.replaceWith(box.hasAttribute('checked') ? '☑' : '☐');
}

/** `isMarked`: the page says where its content is. Otherwise only names tell its frame from its text. */
export function mainTextOf(doc: Document): { root: Element; isMarked: boolean } {
  const landmark = landmarkOf(doc);
  const root = landmark ?? doc.body ?? doc.createElement('body');
  openSections(root);
  joinCodeLines(root);
  writeTicks(root);
  remove(root, `[hidden], ${WORDLESS}, ${MENUS}, ${CODE_TRIM}`);
  if (!landmark || !isAllMenu(landmark)) remove(root, NAVIGATION);
  remove(root, 'button', (one) => !one.matches('[aria-expanded], :is(h1, h2, h3, h4, dt, th) > *'));
  remove(
    root,
    'a[href*="#"]',
    (one) => PERMALINK.test(one.textContent.trim()) && !one.querySelector('img') && !one.closest('pre'),
  );
  // Notes and footnotes are asides too.
  remove(root, 'aside, [role=complementary]', (one) =>
    landmark
      ? isMostlyLinks(one) && !one.matches('[class*=note], [role*=note], section > :is(.sidebar, .topic)')
      : !one.closest('article, section'),
  );
  if (!landmark) {
    remove(root, 'header, footer', (one) => !one.closest('article, section') && !one.querySelector('h1'));
    const isFrame = (one: Element): boolean => FRAME_NAMES.test(`${one.id} ${one.className}`) && isMostlyLinks(one);
    remove(root, 'div, ul, table', (one) => isFrame(one) && !one.querySelector('h1, pre'));
  }
  return { root, isMarked: Boolean(landmark) };
}
