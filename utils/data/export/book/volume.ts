import type { Chunk } from '../../../core/streams';
import type { Heading, Section } from './plan';

/** What goes into one file. */
export interface Volume {
  title: string;
  /** All its headings, known before its text is read. */
  contents: Heading[];
  sections: AsyncIterable<Section>;
}

export type VolumeWriter = (volume: Volume) => AsyncIterable<Chunk>;

/** Depths as a reader sees them: from 0, and never more than one below the heading before. */
export function levelled(contents: Heading[]): Heading[] {
  const above: number[] = [];
  return contents.map(({ depth, title }) => {
    while (above.length && above.at(-1)! >= depth) above.pop();
    return { depth: above.push(depth) - 1, title };
  });
}
