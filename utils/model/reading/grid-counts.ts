/** What a grid's `aria-rowcount` and `aria-colcount` say of its size. */
export type GridCounts = {
  /** Without the rows that hold no record: the likeliest number, and the lowest that the count can mean. */
  rows?: number;
  leastRows?: number;
  /** The count is not just that of the rows that happen to be loaded. */
  isOfWholeList?: boolean;
  /** Set if fewer columns were seen than counted. Those that take no room may have been switched off. */
  columns?: { count: number; seen: number; takeRoom: boolean };
};
