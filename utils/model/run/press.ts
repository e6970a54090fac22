import type { PageSpec, Step } from '../recipe/schema';

/** Stands in a followed field whose element has to be pressed. Rows show the address reached in its place. */
export const TO_PRESS = 'about:press';

/** The option that an `each` step takes. `nth` tells options with one text apart. */
export interface Choice {
  column: string;
  text: string;
  nth: number;
}

/** A page of a list, as far as is needed to bring it up again. */
export interface ListPlace {
  level: number;
  url: string;
  /** The number of the page that `url` loads. */
  number: number;
  choices?: Choice[];
  /** Set if the list itself stands behind a press. */
  via?: RowPress;
}

/** How to reach a page that has no address: by pressing a row of a list. */
export interface RowPress {
  list: ListPlace;
  /** The key of the task that read the list. */
  listKey: string;
  /** The list was read in the user's tab, and may depend on what they did there. */
  adopted?: boolean;
  /** The record's id, and a digest of its values for when a counter or a token in it has changed. */
  id: string;
  digest: string;
  /** How many records come before it, from the page at `list.url` on. Tells equal rows apart. */
  place: number;
  field: string;
  /** Which of the field's elements it is. */
  match: number;
  /** Its first words, for messages. */
  label: string;
}

export const eachColumns = ({ steps = [] }: PageSpec): string[] => steps.flatMap(({ each }) => each ?? []);

export const stepsForAll = ({ steps = [] }: PageSpec): Step[] => steps.filter(({ all, select }) => all && select);

/** A value as it is shown before its press has led to any address. */
export function withoutPresses<T>(value: T | undefined): T | null {
  const isPress = value === TO_PRESS || (Array.isArray(value) && value[0] === TO_PRESS);
  return isPress ? null : (value ?? null);
}
