import type { KnownKeys } from '../../model/run/saved';
import type { Batch } from '../../model/reading/reading';
import type { RunOptions } from '../../model/recipe/options';
import type { Recipe } from '../../model/recipe/schema';
import type { Change } from '../../model/run/change';
import type { LogEvent } from '../../model/run/log';
import type { Run, SharedPageTrial, StoredPage, Task } from '../../model/run/types';
import type { Monitor } from '../hangs/monitor';
import type { TabPool } from '../browser/tab-pool';
import type { Pace } from '../policy/pacer';
import type { PrivateNetworkGuard } from '../policy/private-network';
import type { Robots } from '../policy/robots';
import type { Scope } from '../policy/scope';
import type { Secrets } from '../policy/secrets';
import type { LevelState } from './level';
import type { Login } from './login';
import type { LoginWatch } from './login-watch';
import type { FileAnswer } from '../../model/stand-ins/files';
import type { PageAnswer } from '../../model/stand-ins/pages';
import type { StandInWatch } from './stand-in-watch';

/** What a visit needs from whoever runs it. It knows nothing else about the queue or the store. */
export interface VisitHost {
  readonly recipe: Recipe;
  readonly options: RunOptions;
  readonly signal: AbortSignal;
  readonly secrets: Secrets;
  readonly scope: Scope;
  readonly privateNetwork: PrivateNetworkGuard;
  readonly tabs: TabPool;
  readonly monitor: Monitor;
  readonly pace: Pace;
  readonly robots: Robots;
  readonly login: Login;
  readonly loginWatch: LoginWatch;
  readonly standIns: { pages: StandInWatch<PageAnswer>; files: StandInWatch<FileAnswer> };
  /** By the index of the recipe's page. */
  readonly levels: LevelState[];
  /** Digests of the keys of the rows to leave out, where only new rows are wanted. */
  readonly known?: KnownKeys;
  /** Resolves when the task may read another page, and throws if the run should stop first. */
  allow(task: Task): Promise<void>;
  /** Whether other addresses are waiting. */
  hasQueue(): boolean;
  /** Checks a page for drift before it is stored, and throws if the recipe no longer fits it. */
  vet(task: Task, batch: Batch): void;
  /** Stores in order. A failure ends the run through `signal`. */
  store(change: Change): void;
  storedPages(task: Task): AsyncIterable<StoredPage>;
  setWaiting(waiting: Run['waiting']): void;
  /** Adds to the run's log. Whoever runs the visit logs the `rows` and the `end` that are stored. */
  log(event: LogEvent): void;
}

/** Does a run's visits for the crawl, which knows nothing of what they are or where they run. */
export interface Visitor {
  /** How many tasks it is given at once. */
  concurrency: number;
  /** The visits load this machine, so fewer are given while it is overloaded. */
  isLocal: boolean;
  obeysRobots: boolean;
  /** Whether the next task may start beside those that are being visited. By default it may. */
  mayStart?(task: Task, active: Task[]): boolean;
  visit(host: VisitHost, task: Task): Promise<void>;
  compareLast(host: VisitHost, level: number): Promise<void>;
  /** Notes in the level's profile whether the page shows the record that was opened last. */
  trySharedPage(host: VisitHost, trial: SharedPageTrial): Promise<void>;
}
