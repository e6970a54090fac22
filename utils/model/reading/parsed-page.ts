import type { Batch, Control, PageEnding, ReadJob, Wall } from './reading';

export interface FetchedBody {
  /** After redirects. */
  url: string;
  bytes: Uint8Array<ArrayBuffer>;
  encoding: string;
}

export const renderedBody = (url: string, html = ''): FetchedBody => ({
  url,
  bytes: new TextEncoder().encode(html),
  encoding: 'utf-8',
});

export type ParsedJob = Omit<ReadJob, 'readerId'>;

export interface ParsedPage extends Batch, PageEnding {
  control: Control | null;
  wall: Wall | null;
  marks: string[];
}

export const isScriptMark = (mark: string): boolean => mark.startsWith('script');

/** The block of embedded data that a mark comes from, if it is a mark of data. */
export const dataBlockOf = (mark: string): string | undefined =>
  mark.startsWith('data ') ? mark.split(' ')[1] : undefined;
