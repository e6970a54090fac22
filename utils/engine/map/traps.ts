import { hash } from '../../core/hash';
import type { Trail } from '../../model/run/types';

// A year of a calendar is mapped in each direction. Other chains, such as chapters that only link onward, get more.
const MAX_CHAIN_LENGTH = { dated: 12, other: 50 };
const MAX_REPEATS = 2;
const MAX_ADDRESS_LENGTH = 2000;
const DATED =
  /(?:19|2\d)\d\d[-/_.]?(?:0?[1-9]|1[0-2])(?!\d)|(?:calendar|agenda|events?|month|week|day|date|year)\W\D{0,12}\d/i;
const MONTHS = /\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\b/gi;

const shapeOf = (address: string): string => hash(address.replace(/-?\w*\d\w*/g, '#').replace(MONTHS, '#')).slice(0, 7);

const isDated = (address: string): boolean => DATED.test(address.slice(new URL(address).origin.length));

/** Counts the address shapes on the path to a page's links. A page that links to new shapes resets its count. */
export function trailBelow(trail: Trail, address: string, newLinks: string[]): Trail {
  const shape = shapeOf(address);
  const linksToNewShapes =
    !isDated(address) && newLinks.some((link) => shapeOf(link) !== shape && !trail[shapeOf(link)]);
  const kept = Object.entries({ ...trail, [shape]: linksToNewShapes ? 1 : (trail[shape] ?? 0) + 1 });
  return Object.fromEntries(kept.slice(-MAX_CHAIN_LENGTH.other));
}

/** Whether a link looks like a crawler trap, such as an endless calendar or a path that repeats itself. */
export function isEndless(address: string, trail: Trail): boolean {
  const parts = new URL(address).pathname.split('/').filter((part) => /\D/.test(part));
  return (
    address.length > MAX_ADDRESS_LENGTH ||
    parts.some((part) => parts.filter((other) => other === part).length > MAX_REPEATS) ||
    (trail[shapeOf(address)] ?? 0) >= MAX_CHAIN_LENGTH[isDated(address) ? 'dated' : 'other']
  );
}
