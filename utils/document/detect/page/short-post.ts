// A post of a sentence or two. Its length cannot tell it from a notice, so its markup has to.
import { multilineOf } from '../../dom/text';
import { boxesAfterHeading, type Outline } from './outline';

// The marks of hAtom, h-entry and schema.org.
const BODY = '.entry-content, .e-content, [itemprop~="articleBody"]';
const ASIDE = 'nav, aside, footer, form';
const MAX_LENGTH = 400;

/** The text under a page's heading, if that is marked as a post's body or has a date beside it. */
export function shortPostText(outline: Outline): string | undefined {
  if (!outline.heading) return undefined;
  const near = boxesAfterHeading(outline, MAX_LENGTH).map(({ element }) => element);
  const body = near.find((element) => element.matches(BODY));
  if (body) return multilineOf(body) || undefined;
  const post = outline.heading.element.closest('article, main');
  const own = near.filter((element) => post?.contains(element));
  if (!own.some((element) => element.matches('time[datetime]'))) return undefined;
  const paragraphs = own.filter((element) => element.matches('p') && !element.closest(ASIDE));
  const lines = paragraphs.filter((line) => !line.querySelector('time')).map((line) => multilineOf(line));
  return lines.filter(Boolean).join('\n') || undefined;
}
