// The tasks for pages that have no address: those behind a row, and those of an `each` step's options.
import { hash } from '../../core/hash';
import type { RawRecord } from '../../model/reading/reading';
import { fileKey, linkKey, positionBelow } from '../../model/run/keys';
import { TO_PRESS, type Choice, type ListPlace, type RowPress } from '../../model/run/press';
import type { Task } from '../../model/run/types';

const MAX_LABEL_LENGTH = 60;

/** Where a batch stands in its list: `first` counts the records before it, from the page at `list.url` on. */
export interface BatchPlace {
  list: ListPlace;
  first: number;
  /** As they were read, before any conversion. */
  records: RawRecord[];
  /** For each record, whether an earlier one of the list has its id. Known only where the rows have files. */
  twins?: boolean[];
}

export const digestOfValues = (values: Record<string, unknown> | undefined): string =>
  hash(JSON.stringify(Object.entries(values ?? {}).sort(([a], [b]) => (a < b ? -1 : 1))));

/** A page with an address of its own is loaded by that. Any other is reached from the start of its list. */
export function placeOfBatch(
  task: Task,
  own: { url: string; number: number } | undefined,
  recordsBefore: number,
  records: RawRecord[],
): BatchPlace {
  const { level, url, choices, via, adopted } = task;
  if (own && !adopted) return { list: { level, url: own.url, number: own.number, choices }, first: 0, records };
  return { list: { level, url, number: 1, choices, via }, first: recordsBefore, records };
}

export function rowPress(
  task: Pick<Task, 'key' | 'adopted'>,
  { list, first, records }: BatchPlace,
  index: number,
  row: Pick<RowPress, 'id' | 'field' | 'match'>,
  values: object,
): RowPress {
  const words = Object.values(values).find(
    (value) => typeof value === 'string' && !/^(?:https?|data):/.test(value) && value !== TO_PRESS,
  ) as string | undefined;
  const label = words?.slice(0, MAX_LABEL_LENGTH) ?? String(first + index + 1);
  return {
    ...row,
    list,
    listKey: task.key,
    adopted: task.adopted,
    digest: digestOfValues(records[index]?.values),
    place: first + index,
    label,
  };
}

export const pressKey = (level: number, { listKey, list, place, id, field, match }: RowPress): string =>
  linkKey(level, JSON.stringify([listKey, list.url, place, id, field, match]));

/** A row's place is left out where it can be, so that a later run finds its file in the folder though rows were added. */
export function pressedFileKey({ level, url, inputs, choices }: Task, via: RowPress, isTwin: boolean): string {
  const { listKey, list, place, id, field, match } = via;
  const row = [level, listKey, url, inputs, choices, id, isTwin && [list.url, place]];
  return fileKey(JSON.stringify([...row, field, match]));
}

/** Comes in place of a page whose `each` step has found its options, and has none chosen. */
export interface OptionsFound {
  outcome: 'options';
  choices: Choice[];
}

export function optionsFound(column: string, texts: string[]): OptionsFound {
  const nthOf = (i: number): number => texts.slice(0, i).filter((other) => other === texts[i]).length;
  return { outcome: 'options', choices: texts.map((text, i) => ({ column, text, nth: nthOf(i) })) };
}

export const isOptions = (result: object): result is OptionsFound =>
  'outcome' in result && result.outcome === 'options';

/** For a page that has been read before, and so has had its options chosen. */
export function withoutOptions<Page extends object>(result: Page | OptionsFound): Page {
  if (isOptions(result)) throw new Error('The page has options that it did not have before.');
  return result;
}

/** One task for each option. Each loads the page anew, so that nothing of the option before can linger. */
export function tasksForOptions(task: Task, { choices }: OptionsFound): Task[] {
  const { runId, level, url, inputs, site, via, openers } = task;
  return choices.map((choice, i) => {
    const position = positionBelow(task.position, 0, i);
    const key = linkKey(level, JSON.stringify([task.key, choice]));
    const chosen = [...(task.choices ?? []), choice];
    return {
      runId,
      key,
      level,
      url,
      inputs,
      site,
      via,
      openers,
      choices: chosen,
      position,
      queued: position,
      pages: 0,
      records: 0,
    };
  });
}
