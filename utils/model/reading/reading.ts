import { z } from '../../core/zod';
import type { PageSpec } from '../recipe/schema';
import type { Appearances } from './appearance';
import { closeCallSchema } from './close-call';
import type { GroupNotes } from './groups';
import type { FormerName } from './former-names';
import type { GridCounts } from './grid-counts';
import { COLUMN_STYLES, type DetectedColumn, type ListShape } from './detected';
import type { Structure } from './structure';
import type { ListTable } from './tables';
import { blockersSchema } from './waits';
import type { DataFacts, Remark } from './beside-rows';

/**
 * What a kind of request or timer has been seen to do. `feeds`: changes the list. `idle`: ends without effect.
 * `hangs`: outlasted a short wait. `background`: a poll or a tracker. `fails`: has failed before.
 */
const roleSchema = z.enum(['feeds', 'idle', 'hangs', 'background', 'fails']);

const opaque = <T>(): z.ZodType<T> => z.custom<T>((value) => typeof value === 'object' && value !== null);

const columnsSchema = z
  .array(z.looseObject({ key: z.string(), name: z.string() }) as unknown as z.ZodType<DetectedColumn>)
  .readonly();

export interface SiteProfile {
  site: string;
  shape?: ListShape;
  columns: readonly DetectedColumn[];
  covered?: readonly string[];
}

/** The profile of a kind of page: what its earlier pages have shown. `foldProfile` makes each from the one before. */
const learnedSchema = z.object({
  /** The selector of the frame that holds the detected list; empty for the page itself. */
  frame: z.string().optional(),
  shape: opaque<ListShape>().optional(),
  /** For `moreRows`: the shape of the detected list that the selector gave, or false if it gave another. */
  selectedShape: z.union([z.literal(false), opaque<ListShape>()]).optional(),
  columns: columnsSchema,
  /** The lists and columns of the latest sites after the first. */
  laterSites: z.array(opaque<SiteProfile>()).readonly().optional(),
  /** The columns that the other sites give the table. */
  otherColumns: columnsSchema.optional(),
  /** Only in a reader's profile and what it reports: the site that it reads, and whether another came first. */
  site: z.string().optional(),
  isLaterSite: z.boolean().optional(),
  /** What the scrape's earlier runs called the detected columns. */
  formerNames: z.array(opaque<FormerName>()).readonly().optional(),
  /** Keys of detected columns that a named field already covers. */
  covered: z.array(z.string()).readonly().optional(),
  /** The ids of the groups that were seen to share a label with another, and so have columns of their own. */
  splitGroups: z.array(z.string()).readonly().optional(),
  /** What style sheets do to the elements in records. */
  appearances: opaque<Readonly<Appearances>>().optional(),
  /** How the columns are detected. A run that has columns without this began in the first release. */
  columnStyle: z.enum(COLUMN_STYLES).optional(),
  /** Of a page that is JSON: by each list's path, whether it holds the rows. */
  jsonLists: z.record(z.string(), z.boolean()).readonly().optional(),
  /** How many rows the list had on a page that was read as one record. */
  otherList: z.number().optional(),
  /** A page had no list and was about nothing in particular, so it was read as one row. */
  foundNoList: z.boolean().optional(),
  /** How many tables the first page had, if it had several and they were not all read. Otherwise 0. */
  tableCount: z.number().optional(),
  /** Where tables are read whole: the `layoutId` of each, and the name of one that draws only some of its rows. */
  tableLayouts: z.array(z.string()).readonly().optional(),
  partlyDrawn: z.string().optional(),
  /** The first page on which detection nearly chose otherwise. */
  closeCall: closeCallSchema.optional(),
  /** The stored keys of the detected columns that the recipe's last good run had in nearly all rows. */
  formerColumns: z.array(z.string()).readonly().optional(),
  /** The heading of rows that were left out, since they are not results. */
  suggestions: z.string().optional(),
  /** The title of a closed section of facts whose content was not in the page. */
  unloadedSection: z.string().optional(),
  /** A search led straight to the page of its one match. */
  singleMatch: z.boolean().optional(),
  /** For `withData`: the paths of the values in the rows' objects. */
  dataPaths: z.array(z.string()).readonly().optional(),
  /** A request that was given up while rows had empty values. */
  unanswered: z.string().max(300).optional(),
  /** The keys of the values that changed by themselves after their rows were read. */
  liveColumns: z.array(z.string()).readonly().optional(),
  /** Followed fields that have one address in all records, where a script picks the record. They are pressed. */
  sharedLinks: z.array(z.string()).readonly().optional(),
  /** Whether scrolling draws anything new. */
  lazy: z.boolean().optional(),
  /** Whether pressing the pager loads the address that it names. */
  plainLinks: z.boolean().optional(),
  /** The pager's addresses do not name the list, so the server may keep it in the session. */
  pagesBySession: z.boolean().optional(),
  /** The words of a picked Next change from page to page, so Previous may come to bear them. */
  isNextReworded: z.boolean().optional(),
  /** Records link to one page with a fragment each, which a script there may read. */
  keepsFragments: z.boolean().optional(),
  /** The key of the lead that the user chose to go on by. */
  takenLead: z.string().optional(),
  /** What the page looked like that came in place of rows when the login was lost. */
  loginPage: z.string().optional(),
  /** The first page that had values, for a resumed run to see whether it still has the login. */
  firstPage: opaque<PageTraits & { url: string; number: number }>().optional(),
  /** Digests of the pages and files that kept coming in place of those that were asked for. */
  standIns: z.array(z.string()).readonly().optional(),
  /** A page or a file that was stored, though it may have been such a one. The cause is a message. */
  oddAnswer: opaque<{ url: string; cause: unknown }>().optional(),
  /** Records link to one address, which shows the record that was opened last. */
  showsLastOpened: z.boolean().optional(),
  /** The role of each kind of request or timer. The name is a stored key. */
  habits: z.record(z.string(), roleSchema).readonly(),
});

/** What one reader saw of a kind of page. */
const observationSchema = learnedSchema.partial().extend({
  /** `pager`: a press on it, or its addresses. `probe`: a page loaded again. `peer`: another process of a cluster. */
  source: z.enum(['rendered', 'fetched', 'frames', 'pager', 'links', 'probe', 'peer']),
  takenLead: z.string().nullish(),
  loginPage: z.string().nullish(),
  /** Of this page alone. It does not enter the profile. */
  structure: opaque<Structure>().optional(),
});

export const failedRequestSchema = z.object({
  url: z.string(),
  status: z.number(),
  retryAfter: z.string().nullable(),
  /** What came in place of the data, whatever the status. */
  wall: z.enum(['sign-in', 'challenge']).optional(),
  /** What an answer with a good status says went wrong. */
  error: z.string().optional(),
});

export interface RecordContent {
  words: string;
  targets: string[];
  /** The id with the tokens against forgery that its links have, as release 2 stored it. */
  formerId?: string;
}

export const rawRecordSchema = z.object({
  /** A digest of the whole record, whatever fields are read from it. */
  id: z.string(),
  links: z.string().optional(),
  /** What the id is made of, in a paged list's record that has links: a digest of its words, and their targets. */
  content: opaque<RecordContent>().optional(),
  /** A digest of its values as they would be stored. Set only while it is compared with stored rows. */
  valuesDigest: z.string().optional(),
  /** How its text begins, if its links are followed. */
  gist: z.string().optional(),
  values: opaque<Record<string, unknown>>(),
  /** The keys of values that could not be read. */
  warnings: z.array(z.string()).optional(),
  groups: opaque<GroupNotes>().optional(),
  /** For a value in its group's column, the key that it would have had under its plain label. */
  plainKeys: z.record(z.string(), z.string()).optional(),
  /** Fields whose selector goes on in a frame of another origin. */
  inFrames: z.array(z.object({ field: z.string(), token: z.string(), rest: z.string() })).optional(),
});

/** A page that blocks the rows. `error` and `missing` are error pages that came with a success status. */
export const wallSchema = z.enum(['logged-out', 'sign-in', 'challenge', 'error', 'missing']);

export const documentSchema = z.object({
  /** New with every load. */
  id: z.string(),
  url: z.string(),
  /** 0 where the browser does not tell. */
  status: z.number(),
  /** The address that was loaded, before any script changed it. */
  loadedUrl: z.string(),
  redirected: z.boolean(),
  /** `link`: another page led here. `history`: Back or Forward did. */
  arrival: z.enum(['link', 'history', 'unknown']),
  /** How long the server took to begin its response. */
  responseMs: z.number(),
});

const pagerStateSchema = z.object({
  current: z.number().nullable(),
  highest: z.number().nullable(),
  last: z.number().nullable(),
  isNextDisabled: z.boolean(),
  isPresent: z.boolean(),
});

/** What a page says about the size of its list. */
const factsSchema = z.object({
  total: z.number().nullable(),
  /** The total in the page's JSON. */
  dataTotal: z.number().nullish(),
  /** Counts that may be of something else. */
  possibleTotals: z.array(z.number()),
  pager: pagerStateSchema.nullable(),
  /** What a JSON response says of further rows. */
  declared: z.enum(['more', 'end']).nullable(),
  grid: opaque<GridCounts>().optional(),
  /** Set where the pager is detected. */
  table: opaque<ListTable>().optional(),
  /** Older rows kept coming at the top of the list. */
  missedBeginning: z.boolean().optional(),
  data: opaque<DataFacts>().optional(),
  /** Absent where there was no list to look beside. */
  remarks: z.array(opaque<Remark>()).optional(),
  /** Rows are read from responses, and the page came with rows that no response held. */
  missedFirstBatch: z.boolean().optional(),
});

/** What the page at which paging stopped shows. */
export const endingSchema = factsSchema.extend({
  leads: z.array(z.object({ label: z.string(), url: z.string().nullable(), key: z.string() })),
});

const lookSchema = z.object({
  /** A digest of the page's title and main heading. */
  heading: z.string(),
  /** The words of that heading. */
  headline: z.string().optional(),
  /** `in` where it offers to log out, `out` where it only offers to log in. */
  account: z.enum(['in', 'out']).nullable(),
});

export const readingSchema = z.object({
  ...factsSchema.shape,
  ...lookSchema.shape,
  /** `hidden`: nothing can be concluded until the tab is shown. `busy`: controls are still being pressed. */
  outcome: z.enum(['rows', 'nothing', 'hidden', 'busy', 'timeout']),
  /** What was still awaited at a `timeout`. */
  awaited: blockersSchema.optional(),
  /** The label of a control that was not pressed, since it looks harmful. */
  dangerous: z.string().optional(),
  /** The label of controls that cannot all be open at once, since each hides what the one before showed. */
  exclusive: z.string().optional(),
  /** The label of a control whose press sent a request that writes, and took it and other words off the page. */
  removedBy: z.string().optional(),
  document: documentSchema,
  language: z.string(),
  records: z.array(rawRecordSchema),
  /** The first records that the page shows, whether or not they have been read. */
  idsOnScreen: z.array(z.string()),
  /** The rows were added to those before, and did not replace them. */
  appended: z.boolean(),
  usedNetwork: z.boolean(),
  madeRequest: z.boolean(),
  /** The last record of the page that was on show when its pager was pressed. */
  turnedFrom: z.string().optional(),
  /** Whether there are frames that could hold a list. */
  hasFrames: z.boolean(),
  /** The server answered the last press, and had nothing more. */
  isResponseEmpty: z.boolean(),
  /** The last press brought back a page that was left before, whose rows are not given again. */
  ledBack: z.boolean().optional(),
  isJson: z.boolean(),
  wall: wallSchema.nullable(),
  failure: failedRequestSchema.nullable(),
  observations: z.array(observationSchema),
});

export const controlSchema = z.object({
  kind: z.enum(['next', 'number', 'more']),
  url: z.string().nullable(),
  label: z.string(),
  /** There is nothing to press, as in a page that is JSON. */
  isAddressOnly: z.boolean().optional(),
  /** Whether a like control stands beside a picked Next. `missing`: none does, and nothing says which way it leads. */
  twin: z.enum(['beside', 'missing']).optional(),
  /** Its words are not those that were picked. */
  isReworded: z.boolean().optional(),
  /** Its words ask for more, whether that adds rows or turns the page. */
  saysMore: z.boolean().optional(),
});

export type PageFacts = z.infer<typeof factsSchema>;
export type PageEnding = z.infer<typeof endingSchema>;
export type PageLook = z.infer<typeof lookSchema>;
export type DocumentInfo = z.infer<typeof documentSchema>;
export type RequestRole = z.infer<typeof roleSchema>;
export type Learned = Readonly<z.infer<typeof learnedSchema>>;
export type Observation = Readonly<z.infer<typeof observationSchema>>;
/** An observation whose source the caller knows. */
export type Seen = Omit<Observation, 'source'>;
export type FailedRequest = z.infer<typeof failedRequestSchema>;
export type RawRecord = z.infer<typeof rawRecordSchema>;
export type Wall = z.infer<typeof wallSchema>;
export type Reading = z.infer<typeof readingSchema>;
export type Control = z.infer<typeof controlSchema>;

/** What a page is like. It holds none of its values. */
export interface PageTraits extends PageLook {
  /** A digest of its values. Empty if it has none. */
  content: string;
  /** How many values its first record has. */
  values: number;
  /** Of a list: the columns in which most rows differ, and digests of the texts that all rows have. */
  varied?: string[];
  constants?: string[];
  /** One of those texts speaks of logging in. */
  asksForLogin?: boolean;
}

/** What a rendered page and a fetched one both give. */
export interface Batch
  extends PageFacts, PageLook, Pick<Reading, 'records' | 'language' | 'observations' | 'appended'> {
  url: string;
  usedNetwork: boolean;
  /** The page has asked its server since the batch before. Rows of an earlier response may still be coming. */
  madeRequest?: boolean;
  isResponseEmpty?: boolean;
  ledBack?: boolean;
  /** Scrolling brought it, so it is no page of its own. */
  scrolled?: boolean;
}

export interface ReadJob {
  /** Reads with one id continue each other; a new id starts from what the page shows now. */
  readerId: string;
  page: PageSpec;
  loggedIn?: string;
  learned: Learned;
  /** How many pages of the list have been on show, this one included. */
  pageNumber: number;
  /** The address at which a search was asked for, and what was searched for. `days` is the length of its window. */
  search?: { url: string; words: string[]; days?: number };
  /** The `Refresh` header of the page, which a content script cannot see. */
  refreshHeader?: string;
  /** Leaves the page where it is: no scrolling. */
  still?: boolean;
  /** The pause after a press that made a request. */
  pauseMs?: number;
  /** Remembers the rows that it gives out, so that they can be pressed. */
  keepsRows?: boolean;
  /** Reads only the part of the page that the last press on a row brought up. */
  isInPlace?: boolean;
}
