import cliProgress from 'cli-progress';
import stringWidth from 'string-width';
import { counted } from '../../utils/core/words';
import { triesInWords, type PageHang } from '../../utils/data/report/progress';
import type { ScrapeProgress } from '../library/gleaner';
import { clip, paint, plain, tell } from '../terminal/text';

const BAR_CELLS = 24;
const PULSE_CELLS = 5;
const MIN_ADDRESS_CELLS = 20;
const LOG_EVERY_MS = { usually: 15_000, forNewHang: 3000 };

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

/** An address loses its beginning, since its end tells one page from another. */
export function hangLine(hang: PageHang, width: number): string {
  const tries = ` (${triesInWords(hang)})`;
  const awaited = clip(
    plain(`Waiting for ${hang.awaited}`),
    Math.max(12, width - tries.length - MIN_ADDRESS_CELLS - 4),
  );
  const room = Math.max(2, width - stringWidth(`${awaited} at ${tries}`));
  const address = plain(hang.url).replace(/^https?:\/\//, '');
  return clip(`${awaited} at ${address.length > room ? `…${address.slice(1 - room)}` : address}${tries}`, width);
}

/** A line now and then, and soon after another page, wait or try begins to hang. */
export function lineView(write: (line: string) => void = tell): ProgressView {
  let loggedAt = Date.now();
  let loggedHang: string | undefined;
  return {
    show(progress) {
      const [first] = progress.hangs;
      const hang = first && JSON.stringify([first.url, first.awaited, first.try]);
      const gapMs = hang && hang !== loggedHang ? LOG_EVERY_MS.forNewHang : LOG_EVERY_MS.usually;
      if (Date.now() - loggedAt < gapMs) return;
      loggedAt = Date.now();
      loggedHang = hang;
      write(words(progress));
    },
    close() {},
  };
}

/** A bar on a terminal, and lines in a log. */
export function progressView(): ProgressView {
  if (!process.stderr.isTTY) return lineView();
  const format = (_options: unknown, _state: unknown, progress: ScrapeProgress): string => {
    const width = (process.stderr.columns || 80) - 1;
    const [hang] = progress.hangs;
    if (hang) return paint('yellow', hangLine(hang, width));
    return `${barOf(progress)} ${clip(words(progress), Math.max(20, width - BAR_CELLS - 1))}`;
  };
  const bar = new cliProgress.SingleBar({ format, clearOnComplete: true, linewrap: true, gracefulExit: false });
  bar.start(1, 0, { rows: 0, pages: 0, text: 'starting', hangs: [] });
  return { show: (progress) => bar.update(0, progress), close: () => bar.stop() };
}
