import type { Command } from 'commander';
import { once } from 'node:events';
import { openSession } from '../browser/session';
import { interruption } from '../terminal/interrupt';
import { canAsk, prompt } from '../terminal/prompt';
import { tell } from '../terminal/text';
import { browserOptionsOf, withNetwork, type BrowserFlags } from './options';
import { requireAddress } from './recipe-source';

/** Shows a browser with the extension until the user closes it, presses Ctrl-C, or `until` resolves. */
export async function showBrowser(
  url: string | undefined,
  flags: BrowserFlags,
  until: () => Promise<unknown> | undefined,
): Promise<void> {
  const signal = interruption();
  const session = await openSession('forUser', {
    ...browserOptionsOf(flags),
    headed: true,
    insecure: flags.insecure && (url ? [url] : true),
  });
  try {
    const closed = new Promise((resolve) => session.browser.once('disconnected', resolve));
    const [page] = await session.browser.pages();
    // The browser itself shows why a page does not load.
    void page?.goto(url ?? `chrome-extension://${session.extensionId}/dashboard.html`).catch(() => {});
    if (!signal.aborted) await Promise.race([closed, once(signal, 'abort'), until() ?? closed]);
  } finally {
    await session.close();
  }
}

export function addOpen(program: Command): void {
  const open = program.command('open').description('start a visible browser with the extension').argument('[url]');
  withNetwork(open).action((url: string | undefined, flags: BrowserFlags) =>
    showBrowser(url && requireAddress(url), flags, () => {
      tell('Gleaner is behind the puzzle piece in the toolbar. Close the browser when you are done.');
      return undefined;
    }),
  );

  const login = program
    .command('login')
    .description('log in by hand, and keep the login in the profile')
    .argument('<url>');
  withNetwork(login).action(async (url: string, flags: BrowserFlags) => {
    await showBrowser(requireAddress(url), flags, () => {
      if (canAsk()) return prompt('Log in there, then press Enter here. ');
      tell('Log in there, then close the browser.');
      return undefined;
    });
    tell('The login is kept in the profile.', 'green');
    // The question may still be open, if the browser was closed instead.
    process.exit();
  });
}
