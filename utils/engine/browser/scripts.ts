import { browser } from 'wxt/browser';
import { abortable } from '../../core/async';
import { withDeadline } from '../../core/deadline';

const SCRIPTS = [
  { id: 'page', file: '/page.js', world: 'ISOLATED' },
  { id: 'hook', file: '/hook.js', world: 'MAIN' },
] as const;

const INJECT_DEADLINE_MS = 30_000;

/** The page runs no script: it shows a dialog, or has frozen. */
export class PageBlocked extends Error {}

let changing: Promise<unknown> = Promise.resolve();

/**
 * While a run is on, both scripts start with each document, so that they see its first requests.
 * The browser injects them only where Gleaner has access, and they withdraw from tabs that no run drives.
 */
export function setScriptsRegistered(wanted: boolean): Promise<unknown> {
  const change = async (): Promise<void> => {
    const registered = (await browser.scripting.getRegisteredContentScripts()).length > 0;
    if (registered && !wanted) await browser.scripting.unregisterContentScripts();
    if (registered || !wanted) return;
    await browser.scripting.registerContentScripts(
      SCRIPTS.map(({ id, file, world }) => ({
        id,
        js: [file],
        world,
        matches: ['http://*/*', 'https://*/*'],
        allFrames: true,
        matchOriginAsFallback: true,
        runAt: 'document_start',
        persistAcrossSessions: false,
      })),
    );
  };
  return (changing = changing.then(change, change));
}

/** For documents that were there before the run. Rejects if the tab's own page cannot be scripted. */
export async function injectScripts(tabId: number, withHook: boolean): Promise<void> {
  for (const { file, world } of SCRIPTS.slice(0, withHook ? 2 : 1)) {
    const script = { files: [file], world, injectImmediately: true };
    await withDeadline(INJECT_DEADLINE_MS, (deadline) =>
      abortable(browser.scripting.executeScript({ ...script, target: { tabId } }), deadline).catch((error: unknown) => {
        throw deadline.aborted ? new PageBlocked() : error;
      }),
    );
    // One frame that never loads would hold up the rest.
    browser.scripting.executeScript({ ...script, target: { tabId, allFrames: true } }).catch(() => {});
  }
}

/** For one press on a file's button. */
export async function injectCatcher(tabId: number, frameId: number): Promise<void> {
  const target = { tabId, frameIds: [frameId] };
  const script = { target, files: ['/catcher.js' as const], world: 'MAIN' as const, injectImmediately: true };
  await withDeadline(INJECT_DEADLINE_MS, (deadline) => abortable(browser.scripting.executeScript(script), deadline));
}
