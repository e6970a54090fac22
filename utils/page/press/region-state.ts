// What a region shows: whether it is still loading, and the details that may be left over from another row.
import { ownContent, textOf } from '../../document/dom/text';
import { namedElementsIn, namedValuesIn, recordsInRegion, type Region } from '../../document/extract/region';
import { drawnElements } from '../../document/dom/tree';
import { isLoadingText } from '../../model/reading/placeholders';
import { isFilled, rowsSelectorOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { SPINNERS } from '../watch/polled-work';
import { isShown } from './changes';

const HEADINGS = 'h1, h2, h3, h4, h5, h6, [role=heading], header, [class*=title i]';

export const isAnimating = (): boolean =>
  document
    .getAnimations()
    .some(({ playState, effect }) => playState === 'running' && effect?.getTiming().iterations !== Infinity);

const saysLoading = ({ textContent }: Element): boolean => isLoadingText(textContent.trim());

const isFrameLoading = ({ contentDocument: doc, src }: HTMLIFrameElement): boolean =>
  Boolean(doc && src) && (doc?.readyState !== 'complete' || doc.URL === 'about:blank');

export function isLoading({ own, fresh }: Region): boolean {
  const isBusy = own.some((part) => part.ariaBusy === 'true');
  const marks = own.flatMap((part) => [...part.querySelectorAll(`${SPINNERS}, [class*=skeleton i]`)]);
  const frames = own.flatMap((part) => [...part.querySelectorAll('iframe')]);
  return isBusy || fresh.some(saysLoading) || marks.some(isShown) || frames.some(isFrameLoading);
}

export const saysOnlyLoading = ({ fresh }: Region): boolean => fresh.length > 0 && fresh.every(saysLoading);

function elementsRead(region: Region, page: PageSpec): Element[] {
  if (rowsSelectorOf(page)) return recordsInRegion(region, page).flat();
  return page.fields && !page.rows ? namedElementsIn(region, page) : region.own;
}

/** The elements whose content is read, without headings. A site often sets those at once, and the rest later. */
export function detailsIn(region: Region, page: PageSpec): Element[] {
  const isInHeading = (element: Element): boolean => {
    const heading = element.closest(HEADINGS);
    return heading !== null && region.own.some((part) => part !== heading && part.contains(heading));
  };
  return elementsRead(region, page)
    .flatMap((element) => [...drawnElements(element)])
    .filter((element) => ownContent(element) && isShown(element) && !isInHeading(element));
}

export function lacksValues(region: Region, page: PageSpec): boolean {
  if (rowsSelectorOf(page)) return !recordsInRegion(region, page).length;
  return !Object.values(namedValuesIn(region, page, () => '').values).every(isFilled);
}

export const wordsIn = (region: Region | undefined): string => (region ? textOf(region.own) : '');
