import { EXIT } from '../utils/report/verdict';

// A terminal's Ctrl-C can reach this process twice, once through the program that started it.
const ECHO_MS = 500;

/** The first Ctrl-C aborts the signal, so that the rows so far are still output. A second one ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      firstAt ??= Date.now();
      if (Date.now() - firstAt > ECHO_MS) process.exit(EXIT.interrupted);
      controller.abort();
    });
  }
  return controller.signal;
}
