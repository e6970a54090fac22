// What a press has done, as opposed to what its control says.
import { z } from '../../core/zod';

export const pressChangeSchema = z.enum(['removed', 'altered', 'wrote']);
export type PressChange = z.infer<typeof pressChangeSchema>;

export const pressEffectSchema = z.object({
  /** The control's name. */
  label: z.string(),
  row: z.enum(['removed', 'altered', 'kept']),
  /** The endpoints of its requests that may write. */
  writes: z.array(z.string()),
});
export type PressEffect = z.infer<typeof pressEffectSchema>;

export const CHANGES_IN_WORDS: Record<PressChange, string> = {
  removed: 'removed its row',
  altered: 'altered its row and opened nothing',
  wrote: 'opened nothing, and sent a request that may change something',
};

/**
 * What a press has changed, if anything. `opening` holds the endpoints that the same control has used to open other
 * rows, and is absent if it has opened none.
 */
export function changeBy(
  { row, writes }: PressEffect,
  hasOpened: boolean,
  opening?: ReadonlySet<string>,
): PressChange | undefined {
  // What appears as a row is deleted is a receipt, such as "Order deleted. Undo".
  if (row === 'removed' && (!hasOpened || writes.length)) return 'removed';
  if (hasOpened) return undefined;
  const hasWritten = writes.some((endpoint) => !opening?.has(endpoint));
  if (row === 'altered' && (hasWritten || !opening)) return 'altered';
  return hasWritten ? 'wrote' : undefined;
}
