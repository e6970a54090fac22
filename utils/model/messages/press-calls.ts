import { z } from '../../core/zod';
import { pressEffectSchema } from '../harm/effects';
import { failedRequestSchema, type ReadJob } from '../reading/reading';
import { blockersSchema } from '../reading/waits';
import type { PageSpec } from '../recipe/schema';
import { caughtRequestSchema } from '../run/caught-request';

/** Which row of a reader's page to press. `nth` counts the rows with this id that the reader has given out. */
export interface RowOrder {
  job: ReadJob;
  id: string;
  nth: number;
  field: string;
  match: number;
  /** What will be read from the result, which helps to find it. */
  page: PageSpec;
}

const rowMarksSchema = z.object({ own: z.array(z.string()), others: z.array(z.array(z.string())) });

export const rowPressedSchema = z.union([
  z.object({ status: z.literal('missing') }),
  z.object({
    status: z.literal('pressed'),
    label: z.string(),
    marks: rowMarksSchema.optional(),
    namesFile: z.boolean().optional(),
  }),
  z.object({ status: z.literal('dangerous'), label: z.string() }),
]);

export const openedSchema = z.object({
  /** `part` of the page appeared or changed; the whole `page` is the result; or another `document` came. */
  kind: z.enum(['part', 'page', 'document', 'nothing']),
  /** Absent if another document came. */
  effect: pressEffectSchema.optional(),
  /** The address, if the press changed it. */
  reached: z.string().nullable(),
  /** Below its heading, the part shows what it did for the row before, and nothing wrote that again. */
  hasOldDetails: z.boolean().optional(),
  hasTimedOut: z.boolean(),
  /** What was still awaited, if it has timed out. */
  awaited: blockersSchema.optional(),
  usedNetwork: z.boolean(),
  failure: failedRequestSchema.nullable(),
});

export const caughtFileSchema = z.object({
  request: caughtRequestSchema.nullable(),
  failure: failedRequestSchema.nullable(),
  /** The address of the page that has the button. */
  page: z.string(),
});

const stepFaultSchema = z.discriminatedUnion('code', [
  z.object({ code: z.enum(['no-element', 'element-unusable', 'takes-no-text', 'no-option-appeared', 'no-options']) }),
  z.object({ code: z.literal('no-such-option'), offered: z.array(z.string()) }),
  z.object({ code: z.literal('date-not-taken'), date: z.string(), shown: z.string(), wantsIso: z.boolean() }),
  z.object({ code: z.literal('option-gone'), label: z.string() }),
  z.object({ code: z.literal('secret-elsewhere'), host: z.string() }),
]);

export const stepResultSchema = z.object({
  /** What went wrong. */
  fault: stepFaultSchema.optional(),
  failure: failedRequestSchema.optional(),
  /** The label of a control that was not pressed, since it looks harmful. */
  dangerous: z.string().optional(),
  /** The label of controls that cannot all be open at once, since each hides what the one before showed. */
  exclusive: z.string().optional(),
  /** The label of a control whose press sent a request that writes, and took it and other words off the page. */
  removedBy: z.string().optional(),
  /** More is to be pressed, in another call. */
  goesOn: z.boolean().optional(),
  /** The options of an `each` step for which none was chosen. */
  options: z.array(z.string()).optional(),
});

export type RowMarks = z.infer<typeof rowMarksSchema>;
export type RowPressed = z.infer<typeof rowPressedSchema>;
export type Opened = z.infer<typeof openedSchema>;
export type CaughtFile = z.infer<typeof caughtFileSchema>;
export type StepFault = z.infer<typeof stepFaultSchema>;
export type StepResult = z.infer<typeof stepResultSchema>;
