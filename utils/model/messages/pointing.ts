import { z } from '../../core/zod';
import { pressChangeSchema } from '../harm/effects';
import { controlTraitsSchema, fieldSchema, rowsSelectorSchema, stepSchema, type RowsSelector } from '../recipe/schema';

/** `opener` is what is pressed to open a row, and `opened` a value in what that brought up. */
export type Goal = 'list' | 'column' | 'control' | 'opener' | 'opened';

/** A list, by its frame and its selector there. */
export interface ListInFrame {
  frameId: number;
  rows: RowsSelector;
}

const MOVES = ['next', 'previous', 'jump-on', 'jump-back', 'more', 'less', 'choose'] as const;
export type Move = (typeof MOVES)[number];

/** The keys that work both in the panel and on the page. */
export const MOVE_KEYS: Partial<Record<string, Move>> = {
  ArrowRight: 'next',
  ArrowLeft: 'previous',
  ArrowUp: 'more',
  ArrowDown: 'less',
  Enter: 'choose',
};

export const MAX_OUTLINED_TEXT = 160;

/** A key, for one frame. With `entersAtEdge`, the outline comes from another frame, or round from the other end. */
export interface MoveOrder {
  order: 'move';
  move: Move;
  frameId: number;
  entersAtEdge: boolean;
}

/** What the panel asks of every frame. With `within`, only that frame takes part, and a column is sought in its rows. */
export type PointerOrder =
  | { order: 'pick'; goal: Goal; within?: ListInFrame; rowText?: string }
  | { order: 'record'; list?: ListInFrame }
  | { order: 'open'; within: ListInFrame; row?: number; select?: string; confirmed?: boolean; ownsHook?: boolean }
  | { order: 'close'; within: ListInFrame }
  | MoveOrder;

const columnSchema = z.object({ name: z.string().max(100), field: fieldSchema, sample: z.string() });

/** Controls like one that was clicked: `all` stand in the rows, and `each` are tabs or swatches. */
const likeControlsSchema = z.object({
  kind: z.enum(['all', 'each']),
  select: z.string(),
  count: z.number(),
  label: z.string(),
  needsConfirmation: z.boolean(),
});

/** What a press has changed on the site. Null if nothing, and absent in another document than the one pressed in. */
const changedSchema = z.object({ label: z.string(), change: pressChangeSchema }).nullable().optional();

const findingSchema = z.discriminatedUnion('found', [
  z.object({ found: z.literal('list'), rows: rowsSelectorSchema }),
  /** A link gives its text and its address. `row` is the index of the record that was pointed at. */
  z.object({ found: z.literal('column'), columns: z.array(columnSchema).max(2), row: z.number() }),
  z.object({ found: z.literal('control'), select: z.string(), like: controlTraitsSchema.optional() }),
  z.object({
    found: z.literal('step'),
    step: stepSchema,
    isSecret: z.boolean(),
    name: z.string().max(100),
    label: z.string().max(100),
    like: likeControlsSchema.optional(),
    /** For a date that was picked: the selectors of the clicks that picked it. */
    replaces: z.array(z.string()).optional(),
  }),
  /** Without `select`, the row itself is pressed. */
  z.object({
    found: z.literal('opener'),
    select: z.string().optional(),
    row: z.number(),
    rowText: z.string(),
    label: z.string(),
    needsConfirmation: z.boolean(),
  }),
  /** What is read from an opened row if nothing is pointed at. Null while nothing has opened. */
  z.object({
    found: z.literal('opened'),
    values: z.array(z.tuple([z.string(), z.string()])).nullable(),
    changed: changedSchema,
  }),
  /** `left`: the list is in the tab's history. `open`: the row could not be closed. */
  z.object({ found: z.literal('closed'), state: z.enum(['closed', 'left', 'open']), changed: changedSchema }),
  /** The user may try again. */
  z.object({ found: z.literal('nothing'), hint: z.string().max(200) }),
  z.object({ found: z.literal('cancel') }),
]);

/** What a frame tells of its outline, before anything is chosen. `text` is empty if nothing is outlined. */
const outlineEventSchema = z.discriminatedUnion('event', [
  z.object({ event: z.literal('listening') }),
  z.object({ event: z.literal('key'), move: z.enum(MOVES) }),
  z.object({ event: z.enum(['hovered', 'moved']), text: z.string().max(MAX_OUTLINED_TEXT) }),
]);

export const pointerReportSchema = z.object({
  frameId: z.number(),
  finding: findingSchema.optional(),
  outline: outlineEventSchema.optional(),
});

export type OutlineEvent = z.infer<typeof outlineEventSchema>;
export type PointerResult = z.infer<typeof findingSchema>;
export type Finding<Kind extends PointerResult['found']> = Extract<PointerResult, { found: Kind }>;
export type LikeControls = z.infer<typeof likeControlsSchema>;
export type PickedColumn = z.infer<typeof columnSchema>;
export type Changed = z.infer<typeof changedSchema>;
