import { EXIT } from '../../utils/data/report/verdict';
import { tell } from './text';

// A terminal's Ctrl-C can reach this process twice, once through the program that started it.
const DUPLICATE_SIGNAL_MS = 500;
const GRACE_MS = 10_000;

let forcedExit: NodeJS.Timeout | undefined;

/** Restarts the grace period of an interrupted command that is still making progress, such as writing rows. */
export const postponeExit = (): void => void forcedExit?.refresh();

function forceExit(): never {
  tell('The command did not stop in time, and was ended. What it had stored is intact.', 'red');
  process.exit(EXIT.interrupted);
}

/**
 * The first Ctrl-C aborts the signal, so that the rows so far are still output. A second one ends the process, and so
 * does `graceMs` without progress. The browser is killed as the process exits.
 */
export function interruption(graceMs = GRACE_MS): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      firstAt ??= Date.now();
      if (Date.now() - firstAt > DUPLICATE_SIGNAL_MS) process.exit(EXIT.interrupted);
      forcedExit ??= setTimeout(forceExit, graceMs).unref();
      controller.abort();
    });
  }
  return controller.signal;
}
