import { once } from 'node:events';

export async function workerOf(browser) {
  const target = await browser.waitForTarget((one) => one.type() === 'service_worker');
  return target.worker();
}

/** Stops the worker without attaching to it, which would keep it alive. */
export async function stopWorker(browser) {
  const session = await browser.target().createCDPSession();
  const { targetInfos } = await session.send('Target.getTargets');
  const worker = targetInfos.find(({ type }) => type === 'service_worker');
  if (worker) await session.send('Target.closeTarget', { targetId: worker.targetId });
}

/** Closes the tabs that show web pages, but for those at `spared`. */
export async function closeTabs(browser, spared) {
  const session = await browser.target().createCDPSession();
  const { targetInfos } = await session.send('Target.getTargets');
  for (const { type, url, targetId } of targetInfos) {
    if (type !== 'page' || !url.startsWith('http') || url === spared) continue;
    // Gleaner may have closed it meanwhile.
    await session.send('Target.closeTarget', { targetId }).catch(() => {});
  }
}

/** Kills all the browser's processes at once, as a power cut does. */
export async function killBrowser(browser) {
  const child = browser.process();
  process.kill(-child.pid, 'SIGKILL');
  await once(child, 'exit');
}
