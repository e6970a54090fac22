import { browser } from 'wxt/browser';
import { abortable } from '../../core/async';
import { messageOf } from '../../core/errors';
import { randomId } from '../../core/hash';
import { askCommandLine, hasCommandLine } from '../../model/messages/command-line';
import type { Capture } from '../../model/recipe/schema';
import type { Change } from '../../model/run/change';
import { Halt, VisitError } from '../../model/run/errors';
import { fileKey } from '../../model/run/keys';
import type { StoredPage, Task } from '../../model/run/types';
import { TOP_FRAME, type Tab } from '../browser/tab';
import type { VisitHost } from './host';
import { taskBelow } from './links';

const ALL_SITES = '<all_urls>';
// The browser allows an extension two screenshots a second.
const SCREENSHOT_GAP_MS = 550;

let screenshotQueue: Promise<unknown> = Promise.resolve();

async function visiblePart(tab: Tab): Promise<string> {
  if (!(await browser.permissions.contains({ origins: [ALL_SITES] }))) {
    throw new Halt('access', { code: 'screenshot-access' }, ALL_SITES);
  }
  const { windowId } = await browser.tabs.get(tab.id);
  const picture = screenshotQueue.then(() => browser.tabs.captureVisibleTab(windowId, { format: 'png' }));
  screenshotQueue = picture
    .catch(() => {})
    .then(() => new Promise((resolve) => setTimeout(resolve, SCREENSHOT_GAP_MS)));
  return picture;
}

/** Gives a `data:` address. */
export async function pictureOf(tab: Tab, form: Exclude<Capture, 'html'>, signal: AbortSignal): Promise<string> {
  const token = randomId();
  await tab.call(TOP_FRAME, 'pose', token, signal);
  const address = hasCommandLine() ? askCommandLine('capture', { token, form }) : visiblePart(tab);
  const explained = address.catch((error: unknown) => {
    throw error instanceof Halt
      ? error
      : new VisitError({ code: 'capture-failed', text: messageOf(error) }, { retry: true });
  });
  return abortable(explained, signal);
}

async function capture(host: VisitHost, tab: Tab, form: Capture): Promise<Blob> {
  if (form === 'html') {
    const html = await tab.call(TOP_FRAME, 'html', null, host.signal);
    // A byte order mark overrides any encoding that the markup declares.
    return new Blob(['\ufeff', host.secrets.redact(html)], { type: 'text/html' });
  }
  return (await fetch(await pictureOf(tab, form, host.signal))).blob();
}

/** Saves the loaded page in the formats that its recipe names, each as a finished download task. */
export async function capturePage(
  host: VisitHost,
  task: Task,
  tab: Tab,
  page: StoredPage,
): Promise<Pick<Change, 'newTasks' | 'files'>> {
  const change: Required<Pick<Change, 'newTasks' | 'files'>> = { newTasks: [], files: [] };
  for (const form of host.recipe.pages[task.level]!.capture ?? []) {
    const blob = await capture(host, tab, form);
    const key = fileKey(`${form} ${task.key} ${page.index}`);
    const own = taskBelow(task, { key, level: task.level, url: page.url, position: task.position });
    const file = { referer: page.url, type: blob.type, size: blob.size };
    change.newTasks.push({ ...own, file, outcome: 'ok', queued: undefined });
    change.files.push({ runId: task.runId, task: key, blob });
    (page.captures ??= {})[form] = key;
  }
  return change;
}
