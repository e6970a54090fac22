import { searchWordsIn } from '../../core/search-words';
import type { ReadJob } from '../reading/reading';
import { lengthOf } from '../recipe/windows';
import { isStart } from './keys';
import type { Task } from './types';

/** What a start address searches for: the values of its inputs, or the words in the address itself. */
export function searchOf(task: Task): ReadJob['search'] {
  const given = Object.values(task.inputs ?? {}).map(String);
  const words = (given.length ? given : [searchWordsIn(task.url) ?? '']).filter((one) => one.trim());
  // Inputs that go with a secret are those of a login.
  const isLogin = given.some((value) => value.includes('***'));
  return isStart(task) && words.length && !isLogin
    ? { url: task.url, words, days: task.window && lengthOf(task.window) }
    : undefined;
}
