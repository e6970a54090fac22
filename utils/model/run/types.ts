import type { MergeResult } from './merge';
import type { Reason } from '../harm/policy';
import type { Learned } from '../reading/reading';
import type { RunKind } from '../recipe/kinds';
import type { RunOptions } from '../recipe/options';
import type { Capture, Recipe } from '../recipe/schema';
import type { SearchWindow } from '../recipe/windows';
import type { Doubt, ListVerdict, PageEvidence, Proof, RowMark } from '../verdict/evidence';
import type { Hang } from './awaited';
import type { Layout } from './layout';
import type { StoredMessage } from './message';
import type { FileInfo, MapPlace, Opener } from './places';
import type { Choice, RowPress } from './press';
import type { Stop } from './stop';
import type { GroupNotes } from '../reading/groups';
import type { Unsettled } from './unsettled';
import type { Remark } from '../reading/beside-rows';

export type { FileInfo, MapPlace, StoredFile, Trail } from './places';
export type { KnownRows, SavedRecipe } from './saved';
export type { Stop, StopReason } from './stop';

export type Value = string | number | boolean | null | Value[] | { [name: string]: Value };
export type Inputs = Record<string, string>;

export const OUTCOMES = ['ok', 'empty', 'short', 'failed', 'skipped'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What a run knows of one of its recipe's pages. */
export interface Level {
  learned: Learned;
  /** For each detected column, the position of the first page that had it. Orders columns whatever finished first. */
  firstSeen: Record<string, string>;
  records: number;
  /** Records with at least one value. */
  filledRecords: number;
  /** Records left out for lack of a required field. */
  dropped: number;
  /** Records left out because an earlier run gave them. */
  known: number;
  /** By column key: how many records have a value, and how many a value that would not convert. */
  filled: [key: string, count: number][];
  flagged: [key: string, count: number][];
  /** By site and field: how its numbers or dates were seen to be written, and how many of them wait for that. */
  forms?: [key: string, count: number][];
  /** Records that equal one on an earlier page, and are kept since nothing shows that they are the same row. */
  repeated: number;
  /** Records left out because they came before. */
  duplicates?: number;
  path: PathState;
}

/** Whether a level's pages are fetched or rendered. */
export interface PathState {
  fetched: number;
  rendered: number;
  /** Each comparison of a fetched and a rendered page starts a round. Pages of earlier rounds are verified. */
  round: number;
  /** The latest page with scripts that no comparison has verified yet. The name is a stored key. */
  unvouched?: { task: Task; url: string; number: number; round: number };
  /** Why pages are rendered. Set once the level has fallen back from fetching. */
  rendersBecause?: StoredMessage;
  /** The pages fetched from that round on have yet to be read again. */
  redo?: boolean;
}

export interface Run {
  id: number;
  name: string;
  kind: RunKind;
  /** A digest of the recipe's start, inputs and pages. */
  identity: string;
  /** The scrape whose history it is part of, through any edit of the recipe. */
  scrapeId: string;
  options: RunOptions;
  createdAt: number;
  /** When anything of it was last stored. */
  updatedAt: number;
  /** When it last started or resumed, and how many pages it had by then. */
  startedAt: number;
  pagesAtStart: number;
  /** Time spent running before `startedAt`, or in all once it has stopped. */
  elapsedMs: number;
  /** Null while it runs. */
  stop: Stop | null;
  /** The command line has yet to write and post its rows, so they do not count as known. */
  awaitsDelivery?: boolean;
  /** It takes only new rows, by a column that the last delivered run read in another way. */
  isKeyEdited?: boolean;
  /** What it is waiting for, while it runs. */
  waiting?: { for: 'tab'; tabId?: number; title?: string } | { for: 'site'; url: string; until: number };
  /** The pages that keep it waiting, the longest first. */
  hangs?: Hang[];
  /** The local day on which it began, if its recipe has date windows. Relative dates are counted from it. */
  today?: string;
  /** The days on which its windows begin, if those are relative. A run of another day lacks other rows. */
  movingFrom?: string;
  /** What came of its date windows, as of the last time that its queue was empty. */
  windows?: Record<'halved' | 'repeats' | 'lookAlikes' | 'cut' | 'ignoring', number> & { firstCut: string[] };
  /** How many start addresses the recipe gives, and how many have been queued. */
  starts: number;
  seeded: number;
  /** Sites that start addresses redirected to. */
  sites: string[];
  pages: number;
  /** How many of `pages` are only batches that scrolling brought. */
  scrolled?: number;
  /** Exact once the run has stopped; until then, the records of the innermost pages. */
  rows: number;
  tasks: Record<Outcome | 'queued', number>;
  /** How many lists ended with each proof or doubt. Runs in format 1 have none, and keep the verdict that they had. */
  endings?: Partial<Record<Proof | Doubt, number>>;
  /** What the first few searches that found nothing were for. */
  foundNothing?: string[];
  /** For each doubt, what stood beside the latest list that it was raised on. */
  remarks?: Partial<Record<Doubt, Remark[]>>;
  /** The evidence against the list that was last found incomplete. */
  shortfall?: StoredMessage;
  /** Whether any start page came, whatever was on it. */
  loaded: boolean;
  /** The sum of the totals that start pages announce, if any does. */
  announced: number | null;
  /** The highest page that the first list's pager names. */
  lastPage: number | null;
  /** Of a map: its broken links, and why links were not followed. */
  broken?: number;
  /** Of a map that checks pictures and links to other sites. These broken ones are not in `broken`. */
  checks?: Partial<Record<'working' | 'broken' | 'unknown', number>>;
  unfollowed?: Partial<Record<'robots' | 'unsafe' | 'endless', number>>;
  /** How many presses brought more than the one file that was kept. */
  pressesWithMore?: number;
  /** A press has changed something on the site, so the run may never go on. */
  changedByPress?: StoredMessage;
  /** It read the user's tab, and a new load of that address did not prove to give the same list. */
  mayBeFiltered?: boolean;
  /** What came of merging it into `options.into`, once it has ended. */
  merge?: MergeResult;
  /** By the index of the recipe's page. */
  levels: Level[];
}

/** Kept apart from its run, which is rewritten with every page, since a recipe can hold a million addresses. */
export interface RunRecipe {
  runId: number;
  recipe: Recipe;
  layout?: Layout;
}

export interface Checkpoint {
  url: string;
  /** The index of its first stored batch. */
  page: number;
  /** Its number among the pages of the list, from 1. */
  number: number;
}

/** What every kind of task has. */
export interface TaskBase {
  runId: number;
  /** Start addresses sort first, in their order. Every link to one page gives the same key. */
  key: string;
  /** The index of the recipe's page that reads it. */
  level: number;
  url: string;
  inputs: Inputs;
  /** Sorts in site order: the path of indexes from the start address. */
  position: string;
  /** The position, while the task is in the queue. */
  queued?: string;
  /** The site of the start address that led here. */
  site: string;
  pages: number;
  /** Those that are left out count too, and again in `dropped`. */
  records: number;
  dropped?: number;
  /** Of the response, if it was an error or the run is one that records it. */
  status?: number;
  outcome?: Outcome;
  /** Why it failed or was skipped. Formats 1 and 2 also have the words for the verdict here. */
  cause?: StoredMessage;
  /** The page at which it failed, if that is not `url`. */
  failedAt?: string;
}

/** How far the reading of a page and its further pages has come. */
interface ListMembers {
  /** The latest page that has an address of its own. Resuming loads it, and replays from there. */
  checkpoint?: Checkpoint;
  /** The first fetched page that may be unverified, and the round of the latest one. */
  fetchedFrom?: Checkpoint & { round: number };
  /** It began in the user's own tab, whose list may depend on what the user did there. */
  adopted?: boolean;
  /** That list proved to be the one that its address gives. Checked only in a run for a collection. */
  isListOfAddress?: boolean;
  /** Words of the row that links to it. */
  about?: string;
  /** The pages to load before it, since it shows the record that was opened last. */
  openers?: Opener[];
  /** The days that a start address asks for. */
  window?: SearchWindow;
  /** Each row of that window has a link or an id of its own. */
  hasKeys?: boolean;
  /** In place of pages: what the window gave, before two halves took its place. */
  halved?: { rows: number; announced?: number; isCut: boolean; triedEdge?: 'start' | 'end'; second?: string };
  /** The options that its `each` steps take. */
  choices?: Choice[];
  /** In place of pages: the keys of the tasks that read the page once for each option. */
  parts?: string[];
  announced?: number;
  /** What its pages have shown so far. Kept until its paging has ended. */
  evidence?: PageEvidence;
  hasEqualRows?: boolean;
  /** Detection nearly read its page otherwise. */
  isCloseCall?: boolean;
  /** Set once a list has ended. */
  verdict?: ListVerdict;
}

interface PressMembers {
  via: RowPress;
  /** The address that the press led to. */
  reached?: string;
}

interface FileMembers {
  file: FileInfo;
}

interface MapMembers {
  /** Only a map's start address has none. It does no more than redirect to the first page. */
  map?: MapPlace;
  /** In place of pages: the key of the task that it redirects to. */
  redirect?: string;
  /** Set for a link that is not loaded. It is never queued, and its address is masked. */
  leftAlone?: Reason;
}

type KindMember = keyof (ListMembers & PressMembers & FileMembers & MapMembers);

/** A task with these members and none of another kind, so that what is stored tells the kinds apart. */
type TaskWith<Members> = TaskBase & Members & { [Name in Exclude<KindMember, keyof Members>]?: undefined };

/** A page to read, with all its further pages. */
export type PageTask = TaskWith<ListMembers & Partial<PressMembers>>;
/** Such a page that is reached by pressing a row. `url` is that of the row's list. */
export type PressTask = PageTask & PressMembers;
/** A download or a capture. */
export type FileTask = TaskWith<FileMembers & Partial<Pick<PressMembers, 'via'>>>;
/** A download that a button in a row brings. Until it has come, `url` is that of the row's list. */
export type PressedFileTask = FileTask & Pick<PressMembers, 'via'>;
export type MapTask = TaskWith<MapMembers>;
export type Task = PageTask | FileTask | MapTask;

/** A task that many records link to, and for a few of them the pages that open the record. */
export interface SharedPageTrial {
  task: PageTask;
  records: Opener[][];
}

export interface StoredRecord {
  id: string;
  /** By field name or detected key. Absent for a record that lacks a required field, is `known`, or came before. */
  values?: Record<string, Value>;
  known?: boolean;
  /** It is known from a run that may have missed later rows, so paging does not stop at it. */
  beforeGap?: boolean;
  /** A digest of its links, by which it is known after a break though its values have changed. */
  anchor?: string;
  mark?: RowMark;
  groups?: GroupNotes;
  /** Fields whose text would not convert. */
  warnings?: string[];
  /** By field, values with two readings. A page's first record also has the `forms` that the page's values show. */
  unsettled?: Record<string, Unsettled>;
  forms?: string[];
  /** By followed field, the keys of the tasks that read its targets. */
  links?: Record<string, string[]>;
  /** By file field, the keys of the tasks that download its files. */
  files?: Record<string, string[]>;
}

/** A page of a list, or a batch of a feed. */
export interface StoredPage {
  runId: number;
  task: string;
  index: number;
  url: string;
  /** Of all that the page showed, to recognise it if it comes again. */
  digest: string;
  records: StoredRecord[];
  /** Read without rendering. */
  fetched?: boolean;
  /** Scrolling brought these records onto the page before. */
  scrolled?: boolean;
  /** How many of its records stood on a page shortly before. */
  repeated?: number;
  /** By form, the keys of the tasks that hold its captures. */
  captures?: Partial<Record<Capture, string>>;
}

export interface Snapshot {
  html: string;
  /** A PNG, as a `data:` address. */
  picture?: string;
  /** The events in its tab, as JSON Lines. */
  timeline?: string;
}

/** What the page looked like that failed, or at which a list ended in doubt. */
export interface FailureSnapshot extends Snapshot {
  runId: number;
  task: string;
}
