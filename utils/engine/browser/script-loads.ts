// The scripts that driven pages are loading. A page cannot see its own `import()` begin, so it asks here.
import { browser, type Browser } from 'wxt/browser';
import { isDriven } from './tab-events';

// The end of a load goes unreported if its tab is closed at the wrong moment.
const MAX_LOADS = 2000;

type Load = Pick<Browser.webRequest.OnBeforeRequestDetails, 'tabId' | 'frameId' | 'url' | 'requestId'>;

const loads = new Map<string, Load>();

function onBegin({ tabId, frameId, url, requestId }: Load): undefined {
  if (isDriven(tabId)) loads.set(requestId, { tabId, frameId, url, requestId });
  for (const oldest of loads.keys()) if (loads.size <= MAX_LOADS || !loads.delete(oldest)) break;
}

const onEnd = ({ requestId }: Load): void => void loads.delete(requestId);

export const scriptsLoadingIn = (tab: number, frame: number): string[] =>
  [...loads.values()].filter(({ tabId, frameId }) => tabId === tab && frameId === frame).map(({ url }) => url);

export function setScriptLoadsWatched(wanted: boolean): void {
  const { onBeforeRequest, onCompleted, onErrorOccurred } = browser.webRequest;
  onBeforeRequest.removeListener(onBegin);
  for (const event of [onCompleted, onErrorOccurred]) event.removeListener(onEnd);
  if (!wanted) return loads.clear();
  const filter: Browser.webRequest.RequestFilter = { urls: ['http://*/*', 'https://*/*'], types: ['script'] };
  onBeforeRequest.addListener(onBegin, filter);
  onCompleted.addListener(onEnd, filter);
  onErrorOccurred.addListener(onEnd, filter);
}
