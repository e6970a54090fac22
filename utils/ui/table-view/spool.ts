import type { Row } from '../../model/table/columns';

interface Part {
  /** The index of its first row. */
  first: number;
  blob: Blob;
  /** Where each row's line ends, in bytes. */
  ends: Uint32Array;
}

const NEWLINE = 10;
const encoder = new TextEncoder();

/** Rows that can be reached by their index. They are held as blobs, which the browser moves to disk. */
export class Spool {
  count = 0;
  private readonly parts: Part[] = [];

  append(rows: Row[]): void {
    if (!rows.length) return;
    const bytes = encoder.encode(rows.map((row) => `${JSON.stringify(row)}\n`).join(''));
    const ends = new Uint32Array(rows.length);
    for (let i = 0, at = 0; i < rows.length; i++) ends[i] = at = bytes.indexOf(NEWLINE, at) + 1;
    this.parts.push({ first: this.count, blob: new Blob([bytes]), ends });
    this.count += rows.length;
  }

  async at(index: number): Promise<Row> {
    const { first, blob, ends } = this.parts.findLast((part) => part.first <= index)!;
    return JSON.parse(await blob.slice(ends[index - first - 1] ?? 0, ends[index - first]).text()) as Row;
  }

  /** Every row as JSON, so that a search need not parse those that cannot match. */
  async *lines(): AsyncGenerator<{ first: number; lines: string[] }> {
    for (const { first, blob } of this.parts) yield { first, lines: (await blob.text()).split('\n').slice(0, -1) };
  }
}
