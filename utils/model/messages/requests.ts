import { z } from '../../core/zod';
import type { Check } from '../drift/findings';
import { credentialsSchema } from '../recipe/credentials';
import { runOptionsSchema } from '../recipe/options';
import { READ_AS } from '../recipe/read-as';
import { pageSchema, recipeSchema, rowsSelectorSchema } from '../recipe/schema';
import { layoutSchema } from '../run/layout';
import { OUTCOMES, type Run } from '../run/types';
import type { VisitJob } from './cluster';
import type { Detection } from './detection';
import type { TabLists } from './frame-lists';
import type { Preview } from './preview';
import type { Trial } from './trial';

const runId = z.number().int();
const tabId = z.number().int();
const session = {
  tabId: tabId.optional(),
  secrets: z.record(z.string(), z.string()).optional(),
  credentials: credentialsSchema.optional(),
  remote: z.boolean().optional(),
  /** The run's rows count as known only once the caller says that it has delivered them. */
  awaitsDelivery: z.boolean().optional(),
};

/** What the panel, the dashboard and the command line can ask of the worker. */
export const requestSchemas = {
  start: z.strictObject({
    recipe: recipeSchema,
    options: runOptionsSchema,
    /** The scrape that the run belongs to. Without it, the recipe tells. */
    scrapeId: z.string().min(1).max(200).optional(),
    /** The saved recipe that the recipe was opened from, or the real path of its file. */
    origin: z.strictObject({ savedId: z.number().int().optional(), file: z.string().optional() }).optional(),
    ...session,
  }),
  resume: z.strictObject({
    runId,
    /** Tasks with these outcomes are read again. */
    retry: z.array(z.enum(OUTCOMES)).optional(),
    /** With the same identity: another `allow`, `loggedIn` or `login`. */
    recipe: recipeSchema.optional(),
    options: runOptionsSchema.optional(),
    ...session,
  }),
  halt: z.strictObject({ runId, reason: z.enum(['paused', 'stopped']) }),
  remove: z.strictObject({ runId }),
  run: z.strictObject({ runId }),
  runs: z.strictObject({ limit: z.number().int().optional(), search: z.string().optional() }),
  /** Merges a run that has ended into a collection. */
  collect: z.strictObject({ runId, into: runOptionsSchema.shape.into.unwrap(), key: runOptionsSchema.shape.key }),
  /** Stores an edit of a run's columns. */
  layOut: z.strictObject({ runId, before: layoutSchema, after: layoutSchema }),
  /** After a change to the stored schedules or their outbox. */
  tend: z.strictObject({}),
  fire: z.strictObject({ scheduleId: z.number().int() }),
  /** One of a cluster's jobs. */
  work: z.strictObject({ session: z.string(), job: z.string(), order: z.custom<VisitJob>() }),
  survey: z.strictObject({ tabId }),
  preview: z.strictObject({ tabId, page: pageSchema }),
  /** Reads a second page with what was picked on the page at `from`. */
  trial: z.strictObject({
    page: pageSchema,
    url: z.string(),
    from: z.string(),
    cookieStore: z.string().optional(),
    /** What is pressed at `url` to get there: the page's Next, or a row of `list` other than the one at `row`. */
    press: z
      .union([
        z.literal('next'),
        z.strictObject({ list: pageSchema, field: z.string(), row: z.number().int().min(0).optional() }),
      ])
      .optional(),
  }),
  /** Loads the tab again, and keeps the answers that its page gets. */
  reload: z.strictObject({ tabId }),
  check: z.strictObject({ recipe: recipeSchema, secrets: session.secrets }),
  detect: z.strictObject({
    url: z.string(),
    as: z.enum(READ_AS).optional(),
    rows: rowsSelectorSchema.optional(),
    explain: z.boolean().optional(),
  }),
};

export interface Results {
  start: number;
  resume: null;
  halt: null;
  remove: null;
  run: Run | null;
  /** The newest first. */
  runs: Run[];
  collect: null;
  layOut: null;
  tend: null;
  fire: null;
  work: boolean;
  survey: TabLists;
  preview: Preview;
  trial: Trial;
  reload: null;
  check: Check;
  detect: Detection;
}

export type RequestType = keyof typeof requestSchemas;
export type RequestOf<Type extends RequestType> = z.infer<(typeof requestSchemas)[Type]>;

export interface RequestMessage {
  type: RequestType;
  argument: unknown;
  /** The `blob:` address of an argument that is too large for a message. */
  argumentUrl?: string;
}

export type Requests = { [Type in RequestType]: (argument: RequestOf<Type>) => Results[Type] };
