import { DRIVEN_MARK } from '../../model/messages/driven-mark';

/** A frame sends this to its parent's document, whose hook cancels it if the tab is driven. */
const ASK_PARENT = 'gleaner:driven';

function isParentDriven(): boolean {
  const outer = window.frameElement?.ownerDocument;
  return outer ? !outer.dispatchEvent(new Event(ASK_PARENT, { cancelable: true })) : false;
}

function hasDrivenMark(): boolean {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  // Firefox has no such entries on plain http.
  return navigation?.serverTiming?.some(({ name }) => name === DRIVEN_MARK) ?? false;
}

/** Gives the test of whether a run drives this tab, which a page's first script may need before any order has come. */
export function drivenTest(wasToldToDrive: () => boolean, signal: AbortSignal): () => boolean {
  const isDriven = (): boolean => wasToldToDrive() || hasDrivenMark() || isParentDriven();
  document.addEventListener(ASK_PARENT, (event) => isDriven() && event.preventDefault(), { signal });
  return isDriven;
}
