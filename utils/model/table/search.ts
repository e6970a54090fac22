import type { Row } from './columns';
import { isVisible, type ShownColumn } from './layout';
import { readableText } from './readable';
import type { ShownTable } from './shown';
import { Mark } from './table';

export const searchWords = (search: string): string[] => search.toLowerCase().split(/\s+/).filter(Boolean);

/** Tells whether a row's visible cells have all the words, in any case. */
export function rowMatcher(columns: ShownColumn[], search: string): (row: Row) => boolean {
  const words = searchWords(search);
  const visible = columns.flatMap((column, i) => (isVisible(column) ? [i] : []));
  return (row) => {
    const text = visible.map((i) => readableText(row[i]).toLowerCase()).join('\n');
    return words.every((word) => text.includes(word));
  };
}

/** A record that began in a row that was left out begins in the next row that is kept. */
const carriedMarks = (marks: string, skipped: string): string =>
  [...marks].map((mark, level) => (mark === Mark.same && skipped[level] === Mark.new ? Mark.new : mark)).join('');

/** Only the rows that a search shows. They make no site's tree. */
export function foundRows(table: ShownTable, search: string): ShownTable {
  const matches = rowMatcher(table.columns, search);
  const marksAt = table.columns.length;
  return {
    ...table,
    isMap: false,
    sources: table.sources ?? [table],
    part: [table.part, `(${search.trim()})`].filter(Boolean).join(' '),
    async *batches(marked) {
      let skipped = '';
      for await (const rows of table.batches(marked)) {
        const kept: Row[] = [];
        for (const row of rows) {
          const given = row[marksAt];
          const marks = typeof given === 'string' ? carriedMarks(given, skipped) : '';
          const isFound = matches(row);
          if (isFound) kept.push(marks ? row.with(marksAt, marks) : row);
          skipped = isFound ? '' : marks;
        }
        if (kept.length) yield kept;
      }
    },
  };
}
