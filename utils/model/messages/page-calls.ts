import { z } from '../../core/zod';
import { pressEffectSchema } from '../harm/effects';
import { samplesSchema } from '../reading/close-call';
import { pageLinksSchema } from '../reading/page-links';
import {
  controlSchema,
  documentSchema,
  endingSchema,
  readingSchema,
  wallSchema,
  type ReadJob,
} from '../reading/reading';
import type { Blocker } from '../reading/waits';
import { fieldSchema, rowsSelectorSchema, type FieldSpec, type Step } from '../recipe/schema';
import type { PostedForm } from '../run/caught-request';
import type { Choice } from '../run/press';
import {
  caughtFileSchema,
  openedSchema,
  rowPressedSchema,
  stepResultSchema,
  type RowMarks,
  type RowOrder,
} from './press-calls';
import type { Call } from './protocol';
import { rankingSchema } from './ranking';
import type { TrustedPress } from './command-line';

/** Controls of one kind in the rows, and a selector for them all. */
const controlsSchema = z.object({ select: z.string(), count: z.number(), label: z.string() });

const nothing = z.null();
const markedFrameSchema = z.object({ token: z.string(), selector: z.string(), url: z.string() });
/**
 * What a page fetched while no hook was in it. `unknown`: the browser lists no such request. `newer`: it has asked
 * again for the answers that its rows were drawn from.
 */
const missedAnswersSchema = z.enum(['unknown', 'some', 'newer']);
export type MissedAnswers = z.infer<typeof missedAnswersSchema>;
const candidateSchema = z.object({
  rows: rowsSelectorSchema,
  count: z.number(),
  samples: samplesSchema,
  score: z.number(),
  /** It surely leads a list that scores less than this. */
  sureBelow: z.number(),
  confident: z.boolean(),
});

/** A step whose text holds a secret is done only in a document of one of the sites in `onlyOn`. */
export type StepOrder = Step &
  Pick<ReadJob, 'pauseMs' | 'isInPlace'> & {
    onlyOn?: string[];
    choice?: Choice;
    /** The action of the next step, if that is sure to be done in the same frame. */
    nextAction?: Step['do'];
    /** Its text is from a date window, in whatever format. */
    isDate?: boolean;
  };

/** What the worker can ask of a frame's content script. */
export interface PageArguments {
  ping: null;
  /** Sent to every frame; only the one that was posted the token answers, with its number. */
  claim: string;
  /** Where a selector goes into a frame, if it does. */
  enter: string;
  /** The lists and frames of this document. */
  survey: null;
  /** All that detection weighs in this document. */
  ranking: null;
  read: ReadJob;
  readMore: ReadJob;
  control: ReadJob;
  /** What the page shows once paging has stopped at it. */
  ending: ReadJob;
  /** Presses the control that was last found. */
  turn: ReadJob;
  /** The control that the recipe names, in the page around the frame that holds the rows. */
  outerControl: ReadJob;
  /** Tells the frame of the rows that the outer control is about to be pressed. */
  expectTurn: ReadJob;
  outerTurn: ReadJob;
  /** Reads without moving the page, and outlines what was read. */
  preview: ReadJob;
  whenVisible: null;
  /** Scrolls back to where the list was. Says whether it has also pressed the pager's first page. */
  restore: { toFirstPage: boolean };
  has: string;
  step: StepOrder;
  /** Makes the last step's click again by trusted input, if the page ignored it. */
  insist: null;
  pressRow: RowOrder;
  /** Waits for what the press on a row brings. */
  opened: ReadJob;
  /** Whether the document that a press has led to is the list again, without the pressed row. */
  lacksRow: RowMarks;
  /** Closes that, or goes back. Says whether the list stands as it did, is on its way back, or is lost. */
  closeRow: ReadJob;
  /** Waits for what the press on a file's button sets out to load. */
  caughtFile: ReadJob;
  /** Says what that press has done to its row. */
  endFilePress: { job: ReadJob; hasFile: boolean };
  /** Waits for the effects of a step. */
  calm: null;
  field: FieldSpec;
  html: null;
  /** What has happened in the document, as JSON Lines. */
  timeline: null;
  /** Where the page leads, once all its requests have ended. */
  links: { withHtml: boolean };
  /** The sign-in form or challenge on show, if any. */
  wall: null;
  /** A `blob:` address as a `data:` one, which outlives the page. */
  blob: string;
  /** Fetches as the page would. Gives null at a redirect that it does not follow. */
  request: { url: string; referrer: string; followsRedirects: boolean; form?: PostedForm };
  /** The next part of the response in base 64, or null at its end. */
  responsePart: null;
  endResponse: null;
  /** Readies the page for a picture, and marks it with a token by which the command line finds it. */
  pose: string;
  /** Ends every wait, and removes outlines and watchers. */
  release: null;
}

/** A page can subvert its own content script, so every result is checked. */
export const pageResults = {
  ping: documentSchema,
  claim: z.number(),
  enter: z.object({ token: z.string(), rest: z.string() }).nullable(),
  survey: z.object({ lists: z.array(candidateSchema), frames: z.array(markedFrameSchema) }),
  ranking: rankingSchema,
  read: readingSchema,
  readMore: readingSchema,
  control: controlSchema.nullable(),
  ending: endingSchema,
  turn: nothing,
  outerControl: controlSchema.nullable(),
  expectTurn: nothing,
  outerTurn: nothing,
  preview: z.object({
    reading: readingSchema,
    control: controlSchema.nullable(),
    canScroll: z.boolean(),
    /** For each detected column, by key, the field that reads the same values. */
    fields: z.record(z.string(), fieldSchema),
    cutOff: controlsSchema.optional(),
    closed: controlsSchema.optional(),
    fileButtons: controlsSchema.optional(),
    rows: rowsSelectorSchema.optional(),
    missed: missedAnswersSchema.optional(),
    tables: z.array(z.object({ name: z.string(), rows: z.number() })),
  }),
  whenVisible: z.boolean(),
  restore: z.boolean(),
  has: z.boolean(),
  step: stepResultSchema,
  insist: z.boolean(),
  pressRow: rowPressedSchema,
  opened: openedSchema,
  caughtFile: caughtFileSchema,
  endFilePress: pressEffectSchema.extend({ isOutstanding: z.boolean(), hasMore: z.boolean() }),
  lacksRow: z.boolean(),
  closeRow: z.enum(['list', 'returning', 'lost']),
  calm: documentSchema,
  field: z.union([z.string(), z.array(z.string()), z.null()]),
  html: z.string(),
  timeline: z.string(),
  links: pageLinksSchema.extend({ loadMs: z.number() }),
  wall: wallSchema.nullable(),
  blob: z.string().startsWith('data:').nullable(),
  request: z
    .object({ url: z.string(), status: z.number(), headers: z.array(z.tuple([z.string(), z.string()])) })
    .nullable(),
  responsePart: z.string().nullable(),
  endResponse: nothing,
  pose: nothing,
  release: nothing,
} satisfies Record<keyof PageArguments, z.ZodType>;

export type PageCall = keyof PageArguments;
export type PageResult<Call extends PageCall> = z.infer<(typeof pageResults)[Call]>;
export type SurveyedList = z.infer<typeof candidateSchema>;

export type PageCalls = { [Name in PageCall]: (argument: PageArguments[Name]) => PageResult<Name> };

export interface PageMessage extends Call<PageCall> {
  id?: string;
}

/** Asks again for the reply to the call with this id, which was lost on its way. */
export interface Recall {
  call: 'recall';
  id: string;
}

/** A driven page says that a person has used it, or that it is about to load an address. */
export interface TabNote {
  type: 'note';
  isTouched?: boolean;
  destination?: string;
  /** What a wait that has lasted some seconds is held by. Empty once it has ended. */
  awaited?: Blocker[];
}

/** Asks the worker for the addresses of the scripts that the frame is loading. */
export interface ScriptsQuery {
  type: 'scripts';
}

/** Asks the worker for a press by trusted input. */
export interface PressRequest extends TrustedPress {
  type: 'trusted-press';
}

/** What a content script sends as its document begins. */
export interface Hello {
  type: 'hello';
}

export interface Welcome {
  driven: boolean;
  /** The panel has reloaded the tab to see its answers. */
  watched: boolean;
  frameId: number;
  /** Hosts under this domain have the frame's owner. */
  ownerDomain: string;
}
