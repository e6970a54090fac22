import { surveyFrames } from '../../engine/browser/frames';
import { whileDriving } from '../../engine/browser/readiness';
import { TabPool } from '../../engine/browser/tab-pool';
import { DETECTING, detectionOf, type Detection } from '../../model/messages/detection';
import { inFrame } from '../../model/messages/frame-lists';
import { pageReadAs, type ReadAs } from '../../model/recipe/read-as';
import { statusError, wallError } from '../../model/run/errors';
import { previewPage } from './preview';

const DEADLINE_MS = 120_000;

/** Loads an address in a tab of its own, and says what one click would read there. */
export function detectAt(url: string, as?: ReadAs): Promise<Detection> {
  return whileDriving(async () => {
    const signal = AbortSignal.timeout(DEADLINE_MS);
    const tabs = new TabPool({ loadsPictures: false });
    const tab = await tabs.take(url);
    try {
      await tab.open(url, signal);
      const preview = await previewPage(tab, pageReadAs(DETECTING, as), signal);
      if (preview.wall) throw wallError(preview.wall, url);
      if (preview.document.status >= 400) throw statusError(preview.document.status, url);
      const [list] = preview.isList ? (await surveyFrames(tab, signal)).lists : [];
      return detectionOf(url, list && inFrame(list.frame, list.rows), preview);
    } finally {
      await tabs.release(tab, false);
      await tabs.close();
    }
  });
}
