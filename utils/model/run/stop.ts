import type { StoredMessage } from './message';

/** Why a run is not running. After the first three it has ended; after the others it is paused. */
export type StopReason =
  | 'finished'
  | 'limit'
  | 'stopped'
  | 'paused'
  | 'restart'
  | 'login'
  | 'access'
  | 'secret'
  | 'offline'
  | 'disk'
  | 'drift'
  | 'error';

export interface Stop {
  reason: StopReason;
  detail?: StoredMessage;
  url?: string;
}
