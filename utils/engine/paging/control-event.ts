import type { Control } from '../../model/reading/reading';
import type { LeadFate, LogEvent } from '../../model/run/log';
import type { EndReason, Lead } from '../../model/verdict/evidence';

/** A control on the page at `url` was chosen, or was left for a reason. */
export function controlEvent(url: string, control: Control | Lead, why?: EndReason | LeadFate): LogEvent {
  const kind = 'kind' in control ? control.kind : 'lead';
  const { label, url: to } = control;
  return { event: 'control', url, choice: why ? 'left' : 'chosen', label, kind, to: to ?? undefined, why };
}
