import type { FileTask, PressedFileTask, PressTask, Task } from './types';

export const isFileTask = (task: Task): task is FileTask => task.file !== undefined;

export const isPressTask = (task: Task): task is PressTask => task.via !== undefined && !task.file;

export const isPressedFile = (task: Task): task is PressedFileTask => isFileTask(task) && task.via !== undefined;

/** The task for a look at its page on the side, which leaves the user's tab on the page that it shows. */
export const outsideUsersTab = (task: Task): Task => (task.adopted ? { ...task, adopted: false } : task);

/** What a map's check of a picture or of a link to another site has found, once it has. */
export function findingOf({ map, outcome, cause, redirect }: Task): 'working' | 'broken' | 'unknown' | undefined {
  if (!map?.isCheck || redirect) return undefined;
  if (outcome === 'ok') return cause ? 'broken' : 'working';
  return outcome === 'empty' ? 'unknown' : undefined;
}
