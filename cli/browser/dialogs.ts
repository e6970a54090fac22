import { TargetType, type Browser, type Target } from 'puppeteer-core';

async function answerIn(target: Target): Promise<void> {
  const session = await target.createCDPSession();
  session.on('Page.javascriptDialogOpening', ({ type }) => {
    session.send('Page.handleJavaScriptDialog', { accept: type === 'beforeunload' }).catch(() => {});
  });
  await session.send('Page.enable');
}

/** No one can answer a dialog in a headless browser. This takes those that the extension cannot keep from opening. */
export function answerDialogs(browser: Browser): void {
  browser.on('targetcreated', (target) => {
    // The tab may close first.
    if (target.type() === TargetType.PAGE) answerIn(target).catch(() => {});
  });
}
