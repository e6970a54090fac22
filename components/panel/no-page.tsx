import type { JSX } from 'preact';
import { isWebAddress } from '../../utils/core/urls';
import { Empty } from '../ui/notice';
import type { FrontTab } from './use-tab';

// Browsers keep extensions out of their own stores.
const STORES =
  /^https:\/\/(?:chromewebstore\.google\.com|chrome\.google\.com\/webstore|microsoftedge\.microsoft\.com\/addons|addons\.mozilla\.org)/;

export const canRead = (tab: FrontTab): tab is FrontTab & { url: string } =>
  tab.url !== undefined && isWebAddress(tab.url) && !STORES.test(tab.url);

/** Why there is nothing to preview, and what to do. */
export const NoPage = ({ tab }: { tab: FrontTab }): JSX.Element => (
  <main>
    {tab.url || tab.wasClicked ? (
      <Empty icon="lock" title="This page cannot be scraped">
        <p>
          Gleaner reads web pages, not local files or the browser's own pages. Go to a site that shows a list, and click
          the Gleaner button there.
        </p>
      </Empty>
    ) : (
      <Empty icon="pointer" title="Click the Gleaner button">
        <p>
          Gleaner sees a page only when you ask it to. Click its button in the toolbar, or press Alt+Shift+G, to read
          this one.
        </p>
      </Empty>
    )}
  </main>
);
