import { REASONS } from '../../model/harm/policy';
import { causeInWords } from '../../model/run/message';
import type { Inputs, Outcome, Task } from '../../model/run/types';
import type { Lead } from '../../model/verdict/evidence';
import { leadIn } from '../../model/verdict/wording';
import { allTasks, loadRun, tasksWithOutcome } from '../store/runs';
import { closeCallAt } from './close-call';
import { verdictOf } from './verdict';

/** What became of one address, its further pages included. */
export interface ReportLine {
  url: string;
  inputs: Inputs;
  /**
   * `left-alone` is a link that a map did not load, since that might change something. `unfinished` is an address
   * that the run stopped at or before.
   */
  outcome: Outcome | 'left-alone' | 'unfinished';
  /** Evidence shows that the list was read to its end. A page that is no list only has to have been read. */
  confirmed: boolean;
  /** False where the list, or the choice between a list and one record, was a close call. */
  sure: boolean;
  rows: number;
  pages: number;
  announced?: number;
  /** Why it failed, or the evidence on how its list ended. */
  cause?: string;
  /** A control or a link that might lead to more rows. The option `next` takes its `key`. */
  lead?: Lead;
  /** The page at which it failed, if that is not `url`. */
  failedAt?: string;
}

const MAX_ADDRESS_LENGTH = 4000;

export function lineOf(task: Task): ReportLine {
  const { url, inputs, outcome, verdict, records, dropped = 0, pages, announced, failedAt } = task;
  const address = url.startsWith('data:') ? url.slice(0, 40) : url.slice(0, MAX_ADDRESS_LENGTH);
  // A list in format 1 has no verdict either, and is confirmed only by its total.
  const isWhole = announced === undefined ? records <= 1 : records === announced;
  const confirmed = verdict ? verdict.status === 'confirmed' : outcome === 'ok' && isWhole;
  const rows = records - dropped;
  return {
    url: address,
    inputs,
    outcome: task.leftAlone ? 'left-alone' : (outcome ?? 'unfinished'),
    confirmed,
    sure: !task.isCloseCall,
    rows,
    pages,
    announced,
    cause: task.leftAlone ? REASONS[task.leftAlone] : causeInWords(task),
    failedAt,
    lead: leadIn(verdict),
  };
}

/** The start addresses in their order, then those followed, and the files that could not be had. */
export async function* reportLines(runId: number): AsyncGenerator<ReportLine[]> {
  const { run } = await loadRun(runId);
  // What lies beyond the user's own limit was not wanted.
  const isListed = ({ outcome, leftAlone, pages }: Task): boolean =>
    Boolean(outcome ?? leftAlone) || pages > 0 || run.stop?.reason !== 'limit';
  const withCause = (line: ReportLine): ReportLine =>
    line.outcome === 'unfinished' ? { ...line, confirmed: false, cause: verdictOf(run).sentence } : line;
  const settled = (task: Task): Task => (closeCallAt(run, task.level) ? task : { ...task, isCloseCall: undefined });
  for await (const tasks of allTasks(runId)) {
    const listed = tasks.filter((task) => isListed(task) && !task.redirect && !(task.file && task.outcome === 'ok'));
    yield listed.map(settled).map(lineOf).map(withCause);
  }
}

/** The first links that a map left alone. */
export async function leftAloneIn(runId: number, limit: number): Promise<Task[]> {
  const found: Task[] = [];
  for await (const tasks of allTasks(runId)) {
    found.push(...tasks.filter(({ leftAlone }) => leftAlone));
    if (found.length >= limit) break;
  }
  return found.slice(0, limit);
}

/** The first few addresses that keep a run from being complete. */
export async function problemsOf(runId: number, limit: number): Promise<ReportLine[]> {
  const found = await Promise.all(
    (['failed', 'short', 'skipped'] as const).map((one) => tasksWithOutcome(runId, one, limit)),
  );
  return found.flat().slice(0, limit).map(lineOf);
}
