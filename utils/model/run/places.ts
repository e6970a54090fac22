// What a task holds in place of pages: a file, or its place in a map.

export interface FileInfo {
  /** The page that holds it. */
  referer: string;
  /** These three are known once it is stored. `name` is the one that the server suggests. */
  type?: string;
  size?: number;
  name?: string;
}

export interface StoredFile {
  runId: number;
  task: string;
  blob: Blob;
}

export interface MapPlace {
  depth: number;
  /** The queue ends one stage before it begins the next. */
  stage: number;
  trail: Trail;
  /** `guessed` if nothing names it, so that its absence is no finding. */
  isSitemap?: boolean | 'guessed';
}

/** By shape of address, how many of the pages that led here had it. */
export type Trail = Record<string, number>;
