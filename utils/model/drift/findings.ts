import type { FetchedBody } from '../reading/parsed-page';
import type { PageSpec, Recipe } from '../recipe/schema';
import type { Message } from '../run/message';
import type { PageTable } from '../table/page-table';
import type { LevelFingerprint, SelectorMismatch } from './fingerprint';

export interface RepairJob {
  body: FetchedBody;
  page: PageSpec;
  print: LevelFingerprint | null;
  mismatches: SelectorMismatch[];
}

export interface Finding extends SelectorMismatch {
  /** The selector that would mend it. */
  proposal?: string;
}

export interface Repair {
  page: PageSpec;
  findings: Finding[];
}

export interface OtherList {
  length: number;
  /** The recipe names several fields, and all of them read in it. */
  hasFields: boolean;
}

/** Whether it is the recipe's list in new markup, and not the suggestions that a page past the end may show. */
export const isSameList = ({ length, hasFields }: OtherList, lengthBefore: number, goesOn: boolean): boolean =>
  length === lengthBefore || (hasFields && goesOn);

export interface LevelCheck {
  name: string;
  /** How many pages were read, and the addresses that could not be. */
  pages: number;
  failures: { url: string; cause: Message }[];
  findings: Finding[];
  /** The first rows, as the repaired recipe reads them. */
  preview?: PageTable;
}

export interface Check {
  levels: LevelCheck[];
  /** The recipe with every proposal in it. */
  repaired: Recipe;
}
