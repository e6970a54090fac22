import type { Control } from '../../model/reading/reading';
import type { LogEvent } from '../../model/run/log';
import type { EndReason, Lead } from '../../model/verdict/evidence';

/** Why a control that was not the pager was left. The last three may hide rows, and the first of them is reported. */
export type LeadFate =
  /** Its address is that of a page that was read. */
  | 'visited'
  /** It was gone when the page was loaded again. */
  | 'gone'
  /** The rows meet the total, or the list has no further pages. */
  | 'not-needed'
  | 'not-found'
  | 'no-new-rows'
  /** An earlier one is reported, or too many were loaded. */
  | 'not-tried'
  | 'no-address'
  | 'not-loaded'
  | 'has-new-rows';

/** A control on the page at `url` was chosen, or was left for a reason. */
export function controlEvent(url: string, control: Control | Lead, why?: EndReason | LeadFate): LogEvent {
  const kind = 'kind' in control ? control.kind : 'lead';
  const { label, url: to } = control;
  return { event: 'control', url, choice: why ? 'left' : 'chosen', label, kind, to: to ?? undefined, why };
}
