import type { TabPool } from '../browser/tab-pool';
import type { Robots } from '../crawl/robots';
import type { Scope } from '../crawl/scope';
import type { Batch } from '../messages/reading';
import type { RunOptions } from '../recipe/options';
import type { Recipe } from '../recipe/schema';
import type { Change } from '../store/run-writer';
import type { Run, StoredPage, Task } from '../store/types';
import type { LevelState } from './level';
import type { Login } from './login';
import type { LoginWatch } from './login-watch';
import type { Secrets } from './secrets';

/** How often a site may be asked. */
export interface Pace {
  /** Resolves when it is this address's turn. */
  turn(url: string): Promise<void>;
  noteAnswer(url: string, responseMs: number): void;
  /** The site is overloaded, and may have asked everyone to wait. */
  noteStrain(url: string, waitMs?: number): void;
}

/** What a visit needs from whoever runs it. It knows nothing else about the queue or the store. */
export interface VisitHost {
  readonly recipe: Recipe;
  readonly options: RunOptions;
  readonly signal: AbortSignal;
  readonly secrets: Secrets;
  readonly scope: Scope;
  readonly tabs: TabPool;
  readonly pace: Pace;
  readonly robots: Robots;
  readonly login: Login;
  readonly loginWatch: LoginWatch;
  /** By the index of the recipe's page. */
  readonly levels: LevelState[];
  /** Digests of the keys of the rows to leave out, where only new rows are wanted. */
  readonly known?: Set<string>;
  /** Resolves when the task may read another page, and throws if the run should stop first. */
  allow(task: Task): Promise<void>;
  /** Whether other addresses are waiting. */
  hasQueue(): boolean;
  /** Looks at a page before it is stored, and throws if the recipe no longer fits it. */
  vet(task: Task, batch: Batch): void;
  /** Stores in order. A failure ends the run through `signal`. */
  store(change: Change): void;
  storedPages(task: Task): AsyncIterable<StoredPage>;
  setWaiting(waiting: Run['waiting']): void;
}

/** Who does a run's visits: this browser, or a cluster. */
export interface Visitor {
  /** How many tasks it is given at once. */
  atOnce: number;
  visit(host: VisitHost, task: Task): Promise<void>;
  compareLast(host: VisitHost, level: number): Promise<void>;
}
