import { browser, type Browser } from 'wxt/browser';
import { withoutFragment } from '../../core/urls';
import { FetchFailed } from './request';

// The report and the failure of the fetch come by different ways, in either order.
const REPORT_WAIT_MS = 2000;

/** A fetch that failed, with the browser's name for the cause, if it gave one. */
export interface NetworkError {
  failure: FetchFailed;
  name?: string;
}

/** Does a fetch of `url`, and finds out why it failed, which `fetch` itself does not tell. */
export async function withNetworkError<Result>(
  url: string,
  fetching: () => Promise<Result>,
): Promise<{ result: Result } | NetworkError> {
  const { onErrorOccurred } = browser.webRequest;
  let report: (name?: string) => void = () => {};
  const reported = new Promise<string | undefined>((resolve) => (report = resolve));
  const address = withoutFragment(new URL(url).href);
  function note(details: Browser.webRequest.OnErrorOccurredDetails): void {
    // An earlier fetch that left its body unread is reported as aborted.
    if (withoutFragment(details.url) === address && details.error !== 'net::ERR_ABORTED') report(details.error);
  }
  onErrorOccurred.addListener(note, { urls: ['http://*/*', 'https://*/*'], types: ['xmlhttprequest'], tabId: -1 });
  try {
    // Calls reach the browser in order, so after this one the listener is in place.
    await browser.runtime.getPlatformInfo();
    return { result: await fetching() };
  } catch (failure) {
    if (!(failure instanceof FetchFailed && failure.detail.code === 'connection-failed')) throw failure;
    const timer = setTimeout(report, REPORT_WAIT_MS);
    return { failure, name: await reported.finally(() => clearTimeout(timer)) };
  } finally {
    onErrorOccurred.removeListener(note);
  }
}
