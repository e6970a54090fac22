import { counted, formatCount } from '../../core/words';

export interface MergeCounts {
  added: number;
  changed: number;
  gone: number;
  /** Gone rows that are listed again. */
  back: number;
}

/** What merging a run did, as it is stored with the run. */
export interface MergeOutcome extends MergeCounts {
  /** The collection's name, and its rows after the merge. */
  into: string;
  rows: number;
  key: string[];
  /** The run made the collection, and Gleaner chose the key. */
  isKeyChosen?: boolean;
  /** The run made the collection, so all its rows are new. */
  isFirst?: boolean;
  /** Rows that were left out: those without a key, and those that differ from an earlier row with their key. */
  keyless: number;
  repeated: number;
  /** New rows that equal a known one but for the key, which is read in another way now. */
  rekeyed?: number;
  /** Rows that replaced the values of another search's row, with which they share the key and no text. */
  strangers?: number;
  /** Why rows that the run lacks were not marked gone. Set only if there are such rows. */
  spared?: 'incomplete' | 'filtered' | 'other-search' | 'moving-dates';
}

export type MergeResult = MergeOutcome | { into: string; failure: string };

export const keyInWords = (key: string[]): string => key.map((name) => `"${name}"`).join(' and ');

/** Such as "3 new, 1 changed, 1 gone; 28 rows in prices". */
function mergeHeadline({ added, changed, gone, back, rows, into }: MergeOutcome): string {
  const counts = Object.entries({ new: added, changed, gone, back }).filter(([, count]) => count > 0);
  const changes = counts.map(([word, count]) => `${formatCount(count)} ${word}`).join(', ');
  return `${changes || 'No changes'}; ${counted(rows, 'row')} in ${into}`;
}

const SPARED = {
  incomplete: 'No row was marked gone, since this run may not have read them all.',
  filtered:
    'No row was marked gone, since your tab may have had a filter. A run from the dashboard finds the gone ones.',
  'moving-dates': 'No row was marked gone, since each run asks for other days.',
  'other-search': 'No row was marked gone, since this is the first run of this search.',
};

/** The rows that are not in the collection as they are in the run. */
export function mergeWarnings(result: MergeResult): string[] {
  if ('failure' in result) return [`The rows were not added to ${result.into}. ${result.failure}`];
  const { keyless, repeated, rekeyed = 0, strangers = 0, into } = result;
  const key = keyInWords(result.key);
  const leftOut = (count: number): string => `${counted(count, 'row was', 'rows were')} left out of ${into}`;
  return [
    keyless > 0 && `${leftOut(keyless)} for having no ${key}.`,
    repeated > 0 && `${leftOut(repeated)} for having the same ${key} as an earlier row, with other values.`,
    rekeyed > 0 && `${counted(rekeyed, 'known row')} came as new, since ${key} is read in another way now.`,
    strangers > 0 &&
      `${counted(strangers, 'row')} replaced another search's with the same ${key} and no text in common. If those are different things, use a new collection with a key of more columns.`,
  ].filter((line) => line !== false);
}

/** All that there is to say of a merge, as sentences. */
export function mergeLines(result: MergeResult): string[] {
  if ('failure' in result) return mergeWarnings(result);
  const chosen = result.isKeyChosen ? ` Its key is ${keyInWords(result.key)}.` : '';
  const spared = result.spared ? ` ${SPARED[result.spared]}` : '';
  return [`${mergeHeadline(result)}.${chosen}${spared}`, ...mergeWarnings(result)];
}
