import type { Batch, Control, PageEnding } from '../../model/reading/reading';
import type { BatchSource } from './page-log';

/** How to get to a page: by its address, or by pressing the control on the page before it. */
export interface Target {
  url?: string;
  by?: Control;
}

export interface LoadedPage {
  batch: Batch;
  source: BatchSource;
}

/** A page that was read on the side, to settle a doubt. Nothing of it is stored. */
export interface SideReading {
  batch: Batch;
  control: Control | null;
  ending: PageEnding;
}

/** Undefined where the page could not be had, which settles nothing. A page that does not exist has no rows. */
export type SideReader = (
  url: string,
  pageNumber: number,
  how?: 'rendered' | 'cheapest',
) => Promise<SideReading | 'not-found' | undefined>;

/** Where the paging loop gets its pages. The loop knows nothing else about tabs and requests. */
export interface PageSource {
  load(target: Target, pageNumber: number): Promise<LoadedPage>;
  /** The next rows that scrolling brings to the loaded page, if any. */
  more(): Promise<Batch | undefined>;
  /** The loaded page's control that leads on. */
  control(): Promise<Control | null>;
  targetOf(control: Control): Target;
  /** What the loaded page shows now that paging has stopped at it. */
  ending(): Promise<PageEnding>;
  /** Whether the loaded page, on which the recipe finds no rows, holds the list in other markup. */
  isRedesigned(lastLength: number, leadsOn: boolean): Promise<boolean>;
  /** Whether the steps led to another address, from which further pages can be loaded without them. */
  readonly stepsNavigate: boolean;
  readOnSide: SideReader;
  html(): Promise<string | undefined>;
  /** A tab in which something went wrong is not used again. */
  close(isSound: boolean): Promise<void>;
}
