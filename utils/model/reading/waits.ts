import { z } from '../../core/zod';

/** The kinds of thing that a page can be waited for. */
const BLOCKER_KINDS = [
  /** Its markup is still arriving, or its deferred scripts have not run. */
  'document',
  'style-sheet',
  /** It is about to be replaced by another page. */
  'navigation',
  'request',
  /** A script or a module is loading. */
  'script',
  'timer',
  'animation',
  /** The browser has not drawn it since it was scrolled. */
  'frame',
  /** A spinner or a busy mark is shown. */
  'spinner',
  /** Rows are placeholders, or lack values that may still come. */
  'unfinished-rows',
  /** Its rows are still changing. */
  'changes',
  /** It is idle, and is given a moment for work that cannot be watched. */
  'grace',
] as const;

/** `name` tells one from another of its kind: an address without its query, a timer's delay, a missing part. */
export const blockerSchema = z.object({ kind: z.enum(BLOCKER_KINDS), name: z.string().max(300).optional() });

export const blockersSchema = z.array(blockerSchema).max(20);

export const waitReportSchema = z.object({
  outcome: z.enum(['ready', 'nothing', 'timeout']),
  ms: z.number(),
  /** The part of `ms` in which the page's event loop was held up, which counts against no limit. */
  lagMs: z.number(),
  /** What held the wait, the longest first. */
  heldBy: z.array(blockerSchema.extend({ ms: z.number() })).max(20),
  /** What was still awaited when the time ran out. */
  open: blockersSchema.optional(),
});

export type Blocker = z.infer<typeof blockerSchema>;
export type WaitReport = z.infer<typeof waitReportSchema>;
