import { z } from '../../core/zod';
import { fieldSchema, rowsSelectorSchema, stepSchema, type RowsSelector } from '../recipe/schema';

export type Goal = 'list' | 'column' | 'control';

/** What the panel asks of every frame. With `within`, only that frame takes part, and a column is sought in its rows. */
export type PointerOrder =
  | { order: 'pick'; goal: Goal; within?: { frameId: number; rows: RowsSelector } }
  | { order: 'record' }
  | { order: 'widen' };

const columnSchema = z.object({ name: z.string().max(100), field: fieldSchema, sample: z.string() });

const findingSchema = z.discriminatedUnion('found', [
  z.object({ found: z.literal('list'), rows: rowsSelectorSchema }),
  /** A link gives its text and its address. `row` is the index of the record that was pointed at. */
  z.object({ found: z.literal('column'), columns: z.array(columnSchema).max(2), row: z.number() }),
  z.object({ found: z.literal('control'), select: z.string() }),
  z.object({ found: z.literal('step'), step: stepSchema, isSecret: z.boolean(), name: z.string().max(100) }),
  /** The user may try again. */
  z.object({ found: z.literal('nothing'), hint: z.string().max(200) }),
  z.object({ found: z.literal('cancel') }),
]);

export const pointerReportSchema = z.object({ frameId: z.number(), finding: findingSchema });

export type PointerResult = z.infer<typeof findingSchema>;
export type PickedColumn = z.infer<typeof columnSchema>;
