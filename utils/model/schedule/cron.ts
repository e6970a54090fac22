import { Cron } from 'croner';
import { InputError } from '../../core/errors';

export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

/** The first time after `at` that a cron expression names, in the computer's time zone. */
export function nextDue(cron: string, at: number): number {
  let next: Date | null;
  try {
    // Croner would read text with a colon as a date.
    if (cron.includes(':')) throw new Error();
    next = new Cron(cron, { mode: '5-part' }).nextRun(new Date(at));
  } catch {
    throw new InputError(`"${cron}" is not a cron expression. It has five parts, as in: 30 7 * * 1-5`);
  }
  if (!next) throw new InputError(`The time that "${cron}" names never comes.`);
  return next.getTime();
}

/** In words where it is hourly, daily or weekly. */
export function describeCron(cron: string): string {
  const [, minute, hour = '', day] = /^(\d\d?) (\d\d?|\*) \* \* ([0-6*])$/.exec(cron) ?? [];
  if (!minute || (hour === '*' && day !== '*')) return `By cron: ${cron}`;
  if (hour === '*') return `Every hour at :${minute.padStart(2, '0')}`;
  return `Every ${WEEKDAYS[Number(day)] ?? 'day'} at ${hour.padStart(2, '0')}:${minute.padStart(2, '0')}`;
}
