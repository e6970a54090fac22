import { InputError } from '../../core/errors';

/** When a schedule runs, as its form has it. A `cron` expression, if there is one, overrules the rest. */
export interface Timing {
  every: string;
  /** From 0 for Sunday. */
  day: string;
  time: string;
  cron: string;
}

export const DEFAULT_TIMING: Timing = { every: 'day', day: '1', time: '09:00', cron: '' };

const HOURLY = '0 * * * *';

export function cronOf({ every, day, time, cron }: Timing): string {
  if (cron.trim()) return cron.trim();
  if (every === 'hour') return HOURLY;
  if (!time) throw new InputError('Choose a time.');
  const [hour, minute] = time.split(':').map(Number);
  return `${minute} ${hour} * * ${every === 'week' ? day : '*'}`;
}

export function timingOf(cron: string): Timing {
  if (cron === HOURLY) return { ...DEFAULT_TIMING, every: 'hour' };
  const [, minute, hour, day] = /^(\d\d?) (\d\d?) \* \* ([0-6*])$/.exec(cron) ?? [];
  if (!minute || !hour || !day) return { ...DEFAULT_TIMING, cron };
  const time = `${hour.padStart(2, '0')}:${minute.padStart(2, '0')}`;
  return day === '*' ? { ...DEFAULT_TIMING, time } : { ...DEFAULT_TIMING, every: 'week', day, time };
}
