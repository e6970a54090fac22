import { browser } from 'wxt/browser';
import { defineBackground } from 'wxt/utils/define-background';
import { listenToTabs } from '../utils/browser/tab-events';
import { onRunChange, onWatchdog, recovered, WATCHDOG } from '../utils/worker/runs';
import { serveRequests } from '../utils/worker/serve';
import { onToolbarClick, showOnBadge } from '../utils/worker/toolbar';

export default defineBackground(() => {
  serveRequests();
  listenToTabs();
  onRunChange(showOnBadge);
  browser.action.onClicked.addListener(onToolbarClick);
  browser.alarms.onAlarm.addListener(({ name }) => name === WATCHDOG && void onWatchdog());
  browser.runtime.onStartup.addListener(() => void recovered());
  void recovered();
});
