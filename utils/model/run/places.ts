// What a task holds beside its address: a file, its place in a map, or the way to its record.

export interface FileInfo {
  /** The page that holds it. */
  referer: string;
  /** The recipe's field that names it. */
  field?: string;
  /** These three are known once it is stored. `name` is the one that the server suggests. */
  type?: string;
  size?: number;
  name?: string;
  /** Its press also brought something else, which was not kept. */
  hasMore?: boolean;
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
  /** A picture or a link to another site, of which only the status is asked. */
  isCheck?: boolean;
}

/** By shape of address, how many of the pages that led here had it. */
export type Trail = Record<string, number>;

/** A record's page, which makes that record the session's open one. */
export interface Opener {
  level: number;
  url: string;
}
