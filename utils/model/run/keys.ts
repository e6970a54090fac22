import { hash } from '../../core/hash';
import type { Task } from './types';

// A page that follows itself leads thousands deep. Positions only order the queue, so the deep ones may tie.
const MAX_POSITION_LENGTH = 240;

// Two links that shared a key would share a page, so it is twice as long as other digests.
const longHash = (text: string): string => hash(text) + hash(`${hash(text)}${text}`);

export const startKey = (index: number): string => `a${String(index).padStart(16, '0')}`;
/** It sorts after its whole, and before the next start. */
export const halfKey = ({ key }: Pick<Task, 'key'>, half: number): string => key + half;
export const indexOfStart = ({ key }: Pick<Task, 'key'>): number => Number(key.slice(1, startKey(0).length));
export const linkKey = (level: number, address: string): string => `b${longHash(`${level} ${address}`)}`;
export const fileKey = (address: string): string => `f${longHash(address)}`;
export const isStart = (task: Pick<Task, 'key'>): boolean => task.key.startsWith('a');

/** Adds indexes to a position. Each is written after its length, so that positions sort as text. */
export function positionBelow(position: string, ...indexes: number[]): string {
  const digits = indexes.map((index) => index.toString(36));
  return (position + digits.map((one) => one.length.toString(36) + one).join('')).slice(0, MAX_POSITION_LENGTH);
}
