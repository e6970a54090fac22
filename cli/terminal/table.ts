import stringWidth from 'string-width';
import { clip, paint, plain } from './text';

const GAP = '  ';
const MIN_COLUMN_WIDTH = 10;
const MAX_COLUMN_WIDTH = 70;

/** Narrows the widest columns first, then drops columns from the right. */
function fit(widths: number[], room: number): number[] {
  const fitted = [...widths];
  const excess = (): number => fitted.reduce((sum, width) => sum + width + GAP.length, -GAP.length) - room;
  while (excess() > 0) {
    const widest = Math.max(...fitted);
    if (widest > MIN_COLUMN_WIDTH) fitted[fitted.lastIndexOf(widest)]!--;
    else if (fitted.length > 1) return fit(widths.slice(0, -1), room);
    else break;
  }
  return fitted;
}

/** Rows as aligned lines. Columns that do not fit are named below them. */
export function formatTable(names: string[], rows: string[][], room = process.stdout.columns || 120): string {
  const cells = [names, ...rows].map((row) => row.map((cell) => clip(plain(cell), MAX_COLUMN_WIDTH)));
  const widths = fit(
    names.map((_, i) => Math.max(...cells.map((row) => stringWidth(row[i] ?? '')))),
    room,
  );
  const line = (row: string[]): string =>
    widths
      .map((width, i) => {
        const cell = clip(row[i] ?? '', width);
        return cell + ' '.repeat(Math.max(0, width - stringWidth(cell)));
      })
      .join(GAP)
      .trimEnd();
  const [head = '', ...body] = cells.map(line);
  const rule = widths.map((width) => '─'.repeat(width)).join(GAP);
  const left = cells[0]!.slice(widths.length);
  const note = left.length ? [paint('dim', `Columns not shown: ${left.join(', ')}`, process.stdout)] : [];
  return `${[paint('bold', head, process.stdout), paint('dim', rule, process.stdout), ...body, ...note].join('\n')}\n`;
}
