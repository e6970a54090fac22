import { once } from 'node:events';

// The second is said of a worker that is still listed, but has stopped.
const HAS_GONE = /No target with given id|doesn't support closing/;

export async function workerOf(browser) {
  const target = await browser.waitForTarget((one) => one.type() === 'service_worker');
  return target.worker();
}

/** A target may go between being listed and being closed. Any other failure to close it is one. */
async function closeTargets(browser, isWanted) {
  const session = await browser.target().createCDPSession();
  const { targetInfos } = await session.send('Target.getTargets');
  for (const { targetId } of targetInfos.filter(isWanted)) {
    await session.send('Target.closeTarget', { targetId }).catch((error) => {
      if (!HAS_GONE.test(error.message)) throw error;
    });
  }
}

/** Stops the worker without attaching to it, which would keep it alive. */
export const stopWorker = (browser) => closeTargets(browser, ({ type }) => type === 'service_worker');

/** Closes the tabs that show web pages, but for those at `spared`. */
export const closeTabs = (browser, spared) =>
  closeTargets(browser, ({ type, url }) => type === 'page' && url.startsWith('http') && url !== spared);

/** Kills all the browser's processes at once, as a power cut does. */
export async function killBrowser(browser) {
  const child = browser.process();
  process.kill(-child.pid, 'SIGKILL');
  await once(child, 'exit');
}
