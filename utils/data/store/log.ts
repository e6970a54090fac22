import { Dexie } from 'dexie';
import type { LogEntry } from '../../model/run/log';
import { db, withPrefix } from './db';

/** A long log keeps its beginning and its end. */
export const KEPT_ENTRIES = { first: 1000, last: 20_000 };
// Removing a range costs a request, so it is not done with every commit.
const PRUNE_EVERY = 1000;
const CHUNKS_AT_ONCE = 200;

/** A part of a log, and where the next part begins. */
export interface LogPart {
  entries: LogEntry[];
  next: number;
}

/** How many entries a run has logged, those that were dropped included. */
export async function logLength(runId: number): Promise<number> {
  const last = await withPrefix(db.logs, runId).last();
  return last ? last.index + last.count : 0;
}

/** Stores entries from the place `index` on, in the caller's transaction. */
export async function appendLog(runId: number, index: number, entries: LogEntry[]): Promise<void> {
  const length = index + entries.length;
  const stored = db.logs.put({ runId, index, count: entries.length, json: JSON.stringify(entries) });
  const keptFrom = Math.min(index, length - KEPT_ENTRIES.last);
  const isDue = Math.floor(length / PRUNE_EVERY) > Math.floor(index / PRUNE_EVERY) && keptFrom > KEPT_ENTRIES.first;
  if (isDue) await db.logs.where(':id').between([runId, KEPT_ENTRIES.first], [runId, keptFrom]).delete();
  await stored;
}

/** Some entries from the place `from` on, which is 0 or the `next` of an earlier part. None at the log's end. */
async function readLog(runId: number, from: number): Promise<LogPart> {
  const chunks = await db.logs
    .where(':id')
    .between([runId, from], [runId, Dexie.maxKey])
    .limit(CHUNKS_AT_ONCE)
    .toArray();
  let next = from;
  const entries = chunks.flatMap(({ index, count, json }): LogEntry[] => {
    const kept = JSON.parse(json) as LogEntry[];
    const omitted = index - next;
    next = index + count;
    return omitted ? [{ time: kept[0]?.time ?? 0, event: 'omitted', count: omitted }, ...kept] : kept;
  });
  return { entries, next };
}

/** All that there is from `from` on. */
export async function restOfLog(runId: number, from = 0): Promise<LogPart> {
  const rest: LogPart = { entries: [], next: from };
  for (let part = await readLog(runId, from); part.entries.length; part = await readLog(runId, part.next)) {
    rest.entries = rest.entries.concat(part.entries);
    rest.next = part.next;
  }
  return rest;
}
