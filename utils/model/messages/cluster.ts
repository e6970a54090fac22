import type { Batch, Learned } from '../reading/reading';
import type { RunOptions } from '../recipe/options';
import type { Recipe } from '../recipe/schema';
import type { Hang } from '../run/awaited';
import type { Change } from '../run/change';
import type { KeyRule } from '../run/key-rule';
import type { LogEvent } from '../run/log';
import type { Message, StoredMessage } from '../run/message';
import type { KeyStanding } from '../run/saved';
import type { Level, PathState, Run, Stop, SharedPageTrial, StoredPage, Task } from '../run/types';

/** Part of every Redis key, so that releases with different message formats never share a queue. */
export const PROTOCOL = 3;

/** What all the visits of one run share. It holds no cookie and no secret. */
export interface RunConfig extends Pick<Run, 'sites' | 'starts' | 'levels'> {
  recipe: Recipe;
  options: RunOptions;
  known?: [digest: string, standing: KeyStanding][];
  keyRule?: KeyRule;
}

/** One visit, for any worker. */
export interface VisitJob {
  task: Task;
  /** The pages that are stored of the task, without their values. */
  stored: StoredPage[];
  /** What other workers have found out about this kind of page. */
  learned: Learned;
  rendersBecause?: StoredMessage;
  /** In place of a visit: render this unverified page, and compare it with its fetched form. */
  compare?: PathState['unvouched'];
  /** In place of a visit: see whether this page shows the record that was opened last. */
  trial?: SharedPageTrial;
  /** Under a limit, how far the task can possibly have to be read. */
  until?: { pages: number; records: number };
}

/** What a worker has found out that belongs to the run and not to one page. */
export interface WorkerFindings
  extends Pick<Run, 'sites' | 'loaded' | 'lastPage'>, Pick<Level, 'learned' | 'firstSeen'> {
  path: PathState;
}

/** The bytes of a change's files travel before it, in pieces. */
export type JobEvent =
  | { vet: Batch; task: Task }
  | { piece: string }
  | { log: LogEvent }
  /** All the pages that hang on that worker. */
  | { hangs: Hang[] }
  | { change: Omit<Change, 'edit' | 'files'>; files?: { task: string; type: string; pieces: number }[] };

/** `done`: the order is carried out. `again`: it has to be given anew, from where the task now stands. */
export type End = 'done' | 'again' | { stop: Stop } | { fault: Message };

export interface Report {
  steps: JobEvent[];
  findings?: WorkerFindings;
  end?: End;
}

/** A report on its way. `attempt` tells two workers on one job apart, and `number` shows a lost or doubled report. */
export interface Envelope {
  job: string;
  attempt: string;
  number: number;
  report: Report;
}

/** What the extension asks of the command line that submits a run. */
export interface SubmitterCalls {
  brief(brief: RunConfig): Promise<void>;
  /** Gives the order, if there is one, and waits a while for reports on it. */
  collect(request: { key: string; order?: VisitJob }): Promise<Report[]>;
  withdraw(key: string): Promise<void>;
}

/** What the extension asks of the command line that works for a cluster. */
export interface WorkerCalls {
  briefFor(session: string): Promise<{ brief: RunConfig; secrets: Record<string, string> }>;
  /** Says whether to go on to a further page. */
  report(envelope: Envelope): Promise<boolean>;
  /** Takes the site's next slot and gives 0, or gives how long that has to be waited for. Null: do not wait. */
  takeSlot(request: { site: string; gapMs: number }): Promise<number | null>;
  holdSite(request: { site: string; waitMs: number }): Promise<void>;
}

export const withoutValues = ({ records, captures, ...page }: StoredPage): StoredPage => ({
  ...page,
  records: records.map(({ id, values, mark }) => ({ id, values: values && {}, mark })),
});
