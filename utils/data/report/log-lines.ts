import { RETRIES } from '../../core/backoff';
import { capitalised, counted, formatCount, wordsOf } from '../../core/words';
import { awaitedInWords, holdupInWords } from '../../model/run/awaited';
import type { Detail, LeadFate, LogEntry } from '../../model/run/log';
import { asMessage, causeInWords, inWords } from '../../model/run/message';
import type { StopReason } from '../../model/run/types';
import type { EndReason } from '../../model/verdict/evidence';

const STOPS: Record<StopReason, string> = {
  finished: 'finished',
  limit: 'reached your limit',
  stopped: 'was stopped',
  paused: 'was paused',
  restart: 'was interrupted',
  login: 'needs a login',
  access: 'needs access to a site',
  secret: 'needs a secret',
  offline: 'is offline',
  disk: 'met a full disk',
  drift: 'found the site changed',
  error: 'was stopped by an error',
};
const WHY_LEFT: Record<EndReason | LeadFate, string> = {
  'one-page': 'further pages were not asked for',
  'another-table': 'its page has another table',
  'only-previous': 'it leads to the page before',
  'no-control': 'it is not the way to a next page',
  repeat: 'it leads to a page that was read',
  'empty-page': 'its page has no rows',
  'not-found': 'its page does not exist',
  'no-effect': 'pressing it brought no rows',
  'empty-response': 'the server had nothing more',
  refused: 'the server refused its request',
  'known-rows': 'the rows of an earlier run were reached',
  visited: 'its page was read',
  gone: 'it was gone when the page was loaded again',
  'not-needed': 'the list is whole without it',
  'no-new-rows': 'its page has no new rows',
  'not-tried': 'it was not tried',
  'no-address': 'it has no address, and may lead to more rows',
  'not-loaded': 'its page could not be loaded',
  'has-new-rows': 'it is not the pager, though its page has new rows',
};
const WAIT_ENDS = { ready: '', nothing: ', and nothing came', timeout: ', and the time ran out' };
const MAX_HOLDUPS = 3;

const duration = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);
const sentence = (head: string, detail?: string): string =>
  detail ? `${head}: ${detail.replace(/\.$/, '')}.` : `${head}.`;

/** "page 2, rows 20, total 60". What was not seen is left out. */
function detailInWords(detail: Detail): string {
  if (detail === null || detail === undefined) return '';
  if (typeof detail !== 'object') return String(detail);
  if (Array.isArray(detail)) return detail.map(detailInWords).join(' / ');
  const parts = Object.entries(detail).map(([name, member]) => {
    const text = member === false ? '' : detailInWords(member);
    const label = wordsOf(name).join(' ');
    if (member === true) return label;
    return text && (typeof member === 'object' ? `${label} (${text})` : `${label} ${text}`);
  });
  return parts.filter(Boolean).join(', ');
}

function waitInWords({ ms, outcome, heldBy, open }: Extract<LogEntry, { event: 'wait' }>): string {
  const held = heldBy.slice(0, MAX_HOLDUPS).map((one) => `${duration(one.ms)} for ${holdupInWords(one)}`);
  const unended = open?.length ? ` Still awaited: ${awaitedInWords(open)}.` : '';
  return sentence(`Waited ${duration(ms)}${WAIT_ENDS[outcome]}`, held.join('; ')) + unended;
}

function endInWords(entry: Extract<LogEntry, { event: 'end' }>): string {
  const cause = causeInWords(entry);
  if (entry.outcome === 'failed' || entry.outcome === 'skipped') return sentence(capitalised(entry.outcome), cause);
  return sentence(`Ended with ${counted(entry.rows, 'row')} from ${counted(entry.pages, 'page')}`, cause);
}

/** What happened, without the time and the address. */
export function entryInWords(entry: LogEntry): string {
  switch (entry.event) {
    case 'start':
      return `The run ${entry.isResumed ? 'went on' : 'began'}, with up to ${counted(entry.concurrency, 'page')} at once.`;
    case 'page':
      return `${entry.via === 'tab' ? 'Loaded in a tab' : 'Fetched'}: ${entry.status ? `status ${entry.status}` : 'a response'} after ${duration(entry.ms)}.`;
    case 'rows':
      return `Stored ${counted(entry.rows, 'row')} as page ${formatCount(entry.page)}.`;
    case 'retry':
      return `${sentence(`Try ${entry.try} failed`, inWords(entry.cause))} The next follows in ${duration(entry.pauseMs)}.`;
    case 'wait':
      return waitInWords(entry);
    case 'hang':
      return `Still waiting for ${awaitedInWords(entry.awaited)} (try ${entry.try} of ${RETRIES + 1}).`;
    case 'control':
      return sentence(
        `${entry.choice === 'chosen' ? 'Chose' : 'Left'} “${entry.label || (entry.to ?? entry.kind)}”`,
        entry.why && WHY_LEFT[entry.why],
      );
    case 'observation':
      return sentence(
        `Noted ${wordsOf(entry.kind).join(' ')}${entry.source ? ` (${entry.source})` : ''}`,
        detailInWords(entry.value),
      );
    case 'end':
      return endInWords(entry);
    case 'concurrency':
      return `${entry.to < entry.from ? 'The machine is overloaded' : 'The load has eased'}: ${counted(entry.to, 'page')} at once from here.`;
    case 'stop':
      return sentence(`The run ${STOPS[entry.reason]}`, entry.cause && inWords(entry.cause));
    case 'omitted':
      return `${counted(entry.count, 'entry was', 'entries were')} dropped here, to keep the log small.`;
  }
}

/** Whether it tells of something that went wrong or was slow. */
export function isTrouble(entry: LogEntry): boolean {
  if (entry.event === 'page') return entry.status >= 400;
  if (entry.event === 'wait') return entry.outcome === 'timeout';
  if (entry.event === 'end') return entry.outcome !== 'ok' || entry.verdict?.status !== 'confirmed';
  if (entry.event === 'stop') return entry.reason !== 'finished' && entry.reason !== 'limit';
  return ['retry', 'hang', 'concurrency'].includes(entry.event);
}

/** A line of `--log`. `cause` is in words, as in `--report`, and `code` names it for programs. */
export function logLine(entry: LogEntry): string {
  const hasCause = entry.event === 'retry' || entry.event === 'end' || entry.event === 'stop';
  const worded = hasCause && { cause: causeInWords(entry), code: entry.cause && asMessage(entry.cause).code };
  const line = { ...entry, time: new Date(entry.time).toISOString(), ...worded };
  // JSON leaves these as they are, and a terminal that shows the file would obey them.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(line).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escaped)}\n`;
}
