import cliProgress from 'cli-progress';
import { counted } from '../../utils/core/words';
import type { ScrapeProgress } from '../library/gleaner';
import { clip, paint, plain, tell } from '../terminal/text';

const BAR_CELLS = 24;
const PULSE_CELLS = 5;
const LOG_EVERY_MS = 15_000;

export interface ProgressView {
  show(progress: ScrapeProgress): void;
  close(): void;
}

const words = ({ rows, text }: ScrapeProgress): string => plain(`${counted(rows, 'row')} · ${text}`);

/** Where the end is not known, a short piece moves along the bar. */
function barOf({ share }: ScrapeProgress): string {
  const from = share === undefined ? Math.floor(Date.now() / 120) % (BAR_CELLS - PULSE_CELLS + 1) : 0;
  const filled = share === undefined ? PULSE_CELLS : Math.round(share * BAR_CELLS);
  return (
    paint('dim', '░'.repeat(from)) +
    paint('green', '█'.repeat(filled)) +
    paint('dim', '░'.repeat(BAR_CELLS - from - filled))
  );
}

/** A bar on a terminal, and a line now and then in a log. */
export function progressView(): ProgressView {
  if (!process.stderr.isTTY) {
    let loggedAt = Date.now();
    return {
      show(progress) {
        if (Date.now() - loggedAt < LOG_EVERY_MS) return;
        loggedAt = Date.now();
        tell(words(progress));
      },
      close() {},
    };
  }
  const format = (_options: unknown, _state: unknown, progress: ScrapeProgress): string =>
    `${barOf(progress)} ${clip(words(progress), Math.max(20, (process.stderr.columns || 80) - BAR_CELLS - 2))}`;
  const bar = new cliProgress.SingleBar({ format, clearOnComplete: true, linewrap: true, gracefulExit: false });
  bar.start(1, 0, { rows: 0, pages: 0, text: 'starting' });
  return { show: (progress) => bar.update(0, progress), close: () => bar.stop() };
}
