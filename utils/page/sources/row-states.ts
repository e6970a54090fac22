import { hash } from '../../core/hash';
import { Scroller } from '../watch/scroller';
import type { Shown } from '../watch/seen-records';

/** Identifies a page by its rows, ignoring their counters. Undefined unless each row has a distinct link. */
export function pageFingerprint(shown: Shown[]): string | undefined {
  const links = new Set(shown.map(({ link }) => link));
  return links.size === shown.length && !links.has(undefined) ? hash(shown.map(({ gist }) => gist).join()) : undefined;
}

export const isAnimated = (element: Element): boolean =>
  element.getAnimations().some((one) => one.playState === 'running' && one.effect?.getTiming().iterations !== Infinity);

/** A virtual list draws passed rows afresh in its upper margin, where their lazy pictures never load again. */
export function hasLostPictures(before: Shown, now: Shown): boolean {
  if (before.id !== now.id) return false;
  if (now.pictures.length < before.pictures.length) return true;
  const [head] = now.record;
  if (head === before.record[0]) return false;
  const { origin, position } = Scroller.around(head);
  const { bottom, height } = head.getBoundingClientRect();
  return height > 0 && bottom <= origin + position;
}

/** Stands for the version of a record that has changed since it was read. */
export const REVISED = '';

/** Whether the versions `after` are those `before` with rows gone from the ends, or else with more rows at the end. */
export function onlyMoved(before: string[] | undefined, after: string[] | undefined): boolean {
  if (!before || !after || after.includes(REVISED)) return false;
  const from = after[0] === undefined || !before.length ? 0 : before.indexOf(after[0]);
  return from >= 0 && after.every((version, i) => version === (before[from + i] ?? version));
}
