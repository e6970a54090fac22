// A list without rows leaves a page with little on it but the words that say so.
import { limitIn, saysNothingFound } from '../../../model/reading/notice-phrases';
import { refusesDays } from '../../../model/reading/range-phrases';
import type { PageFacts, ReadJob } from '../../../model/reading/reading';
import { isBlock, textOf } from '../../dom/text';
import { isHidden } from '../../dom/tree';
import type { Box } from '../lists/boxes';
import { sharedWords } from '../lists/heading';
import { declaresSubject } from './kind/subject';
import { outlineOf } from './outline';
import { headedRowIn, pairsIn } from './pairs';

// In characters. Beside more prose than this, the words are about one part of the page.
const MAX_PROSE = 600;
const MAX_NOTICE_LENGTH = 240;
const NO_THINGS = /^(?:there are )?no (\p{L}+(?: \p{L}+)?s)(?: yet| available| to (?:show|display))?[.!]?$/iu;
const ABOUT_ONE_THING = /\b(?:comments|reviews|replies|ratings)\b/i;

function linesIn(boxes: Map<Element, Box>): Box[] {
  const content = [...boxes.values()].filter(({ region, text }) => text && (region === 'main' || region === 'page'));
  return content.filter(
    ({ element, children }) => !children.some((child) => isBlock(child.element)) && isBlock(element),
  );
}

/** What the first page of a search without rows says: that it is too wide to answer, or that its days have nothing. */
export function factsOfNoRows(
  doc: Document,
  { search, pageNumber }: Pick<ReadJob, 'search' | 'pageNumber'>,
): Partial<Pick<PageFacts, 'total' | 'remarks'>> | undefined {
  if (!search?.days || pageNumber > 1) return undefined;
  const { days } = search;
  const texts = [
    ...linesIn(outlineOf(doc).boxes).map(({ element }) => element),
    ...doc.querySelectorAll('[role=alert]'),
  ]
    .filter((element) => !isHidden(element))
    .map((element) => textOf(element))
    .filter((text) => text.length <= MAX_NOTICE_LENGTH);
  // An empty table under a refusal may say that it has no results.
  const text = texts.find((one) => limitIn(one)?.kind === 'cut' || refusesDays(one, days));
  if (text) return { total: null, remarks: [{ kind: 'cut', text }] };
  return texts.some(saysNothingFound) ? { total: 0 } : undefined;
}

/** Whether a page on which no list was found says that its list is empty. */
export function saysListIsEmpty(doc: Document): boolean {
  const { boxes, title } = outlineOf(doc);
  const lines = linesIn(boxes);
  const isNotice = ({ element, text: length, linkText }: Box): boolean => {
    const text = length <= MAX_NOTICE_LENGTH && linkText < length ? textOf(element) : '';
    // "No classes." is about the whole page only if that is named after them.
    const things = NO_THINGS.exec(text)?.[1];
    if (things && sharedWords(things, title) === 1) return !isHidden(element);
    return saysNothingFound(text) && !ABOUT_ONE_THING.test(text) && !isHidden(element);
  };
  const prose = lines.reduce((sum, { text, linkText }) => sum + text - linkText, 0);
  if (prose > MAX_PROSE || !lines.some(isNotice) || declaresSubject(doc)) return false;
  return pairsIn(boxes).length + headedRowIn(boxes).length === 0;
}
