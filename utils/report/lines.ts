import { allTasks, tasksWithOutcome } from '../store/runs';
import type { Inputs, Outcome, Task } from '../store/types';

/** What became of one address, its further pages included. */
export interface ReportLine {
  url: string;
  inputs: Inputs;
  outcome: Outcome;
  rows: number;
  pages: number;
  announced?: number;
  cause?: string;
  /** The page at which it failed, if that is not `url`. */
  failedAt?: string;
}

const LONGEST_ADDRESS = 4000;

export function lineOf({
  url,
  inputs,
  outcome,
  records,
  dropped = 0,
  pages,
  announced,
  cause,
  failedAt,
}: Task): ReportLine {
  const address = url.startsWith('data:') ? url.slice(0, 40) : url.slice(0, LONGEST_ADDRESS);
  return { url: address, inputs, outcome: outcome!, rows: records - dropped, pages, announced, cause, failedAt };
}

/** The start addresses in their order, then those followed, and the files that could not be had. */
export async function* reportLines(runId: number): AsyncGenerator<ReportLine[]> {
  for await (const tasks of allTasks(runId)) {
    yield tasks
      .filter(({ outcome, file, redirect }) => outcome && !redirect && !(file && outcome === 'ok'))
      .map(lineOf);
  }
}

/** The first few addresses that keep a run from being complete. */
export async function problemsOf(runId: number, limit: number): Promise<ReportLine[]> {
  const found = await Promise.all(
    (['failed', 'short', 'skipped'] as const).map((one) => tasksWithOutcome(runId, one, limit)),
  );
  return found.flat().slice(0, limit).map(lineOf);
}
