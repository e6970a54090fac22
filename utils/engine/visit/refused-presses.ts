import type { StepResult } from '../../model/messages/press-calls';
import { Halt } from '../../model/run/errors';

type Refusal = Pick<StepResult, 'dangerous' | 'exclusive' | 'removedBy'>;

/** Stops the run if a step's controls must not all be pressed. An icon's label may be empty. */
export function haltIfRefused({ dangerous, exclusive, removedBy }: Refusal, url: string): void {
  if (dangerous !== undefined) throw new Halt('error', { code: 'needs-confirmation', label: dangerous }, url);
  if (exclusive !== undefined) throw new Halt('error', { code: 'exclusive-controls', label: exclusive }, url);
  if (removedBy !== undefined)
    throw new Halt('error', { code: 'press-changed', label: removedBy, change: 'removed' }, url);
}
