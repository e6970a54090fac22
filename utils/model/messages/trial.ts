import type { Control } from '../reading/reading';
import type { Value } from '../run/types';

/**
 * What a pick gave on a second page. `left-alone`: getting there might change something. `not-there`: the list's address
 * alone does not bring up what has to be pressed. `isPageKept`: that address gave the second page afterwards.
 */
export type Trial =
  | { outcome: 'read'; rows: number; first: Record<string, Value>; control: Control | null; isPageKept?: boolean }
  | { outcome: 'unread' | 'left-alone' | 'not-there' | 'no-effect' };
