import { DISK_ADVICE } from '../../core/errors';
import { siteOf } from '../../core/urls';
import { capitalised, counted, formatCount } from '../../core/words';
import { inWords } from '../../model/run/message';
import type { Run, Stop } from '../../model/run/types';
import type { Doubt, Proof } from '../../model/verdict/evidence';
import { doubtInWords, DOUBTS, PROOFS } from '../../model/verdict/wording';
import { windowGaps } from './windows';

export const EXIT = {
  complete: 0,
  couldNotRun: 1,
  badInput: 2,
  incomplete: 3,
  login: 4,
  mismatch: 5,
  interrupted: 130,
} as const;

export interface Verdict {
  /** The command line's exit code. */
  code: (typeof EXIT)[keyof typeof EXIT];
  /** A word or two, for programs. A run that ended well is `Complete`, confirmed or not. */
  status: string;
  /** The same for people, who are told if it is unconfirmed. */
  label: string;
  /** Evidence shows that every row is there. */
  confirmed: boolean;
  sentence: string;
  /** The sentence for a screen on which a button leads to the address that it would name. */
  headline: string;
  /** It ended well, and nothing puts that in doubt. */
  isGood: boolean;
  /** The sentence gives the evidence against the one list that has rows missing. */
  tellsShortfall?: boolean;
}

type Wording = Pick<Verdict, 'code' | 'status' | 'sentence'> & Partial<Verdict>;

export const hasEnded = ({ stop }: Run): boolean => ['finished', 'limit', 'stopped'].includes(stop?.reason ?? '');

export const isWhole = (run: Run): boolean => run.stop?.reason === 'finished' && !verdictOf(run).code;

/** Of a run of downloads, whose starts are tasks too. */
export const filesStored = ({ tasks, starts }: Run): number => Math.max(0, tasks.ok - starts);

function mapped({ stop, rows, broken = 0, checks }: Run): string {
  const { broken: checked = 0 } = checks ?? {};
  // Once it has stopped, its rows include the broken pictures and links to other sites.
  const pages = stop ? Math.max(0, rows - checked) : rows;
  const joint = stop?.reason === 'stopped' ? ' and' : ', with';
  return `${counted(pages, 'page')} mapped${joint} ${counted(broken + checked, 'broken link')}`;
}

function amount(run: Run): string {
  const { kind, rows, pages, scrolled = 0, options } = run;
  if (kind === 'map') return mapped(run);
  if (kind === 'download') return `${counted(filesStored(run), 'file')} downloaded`;
  if (kind === 'warm') return `${counted(pages, 'route')} warmed`;
  const source = scrolled && pages - scrolled === 1 ? 'one scrolled list' : counted(pages - scrolled, 'page');
  return `${counted(rows, options.onlyNew ? 'new row' : 'row')} from ${source}`;
}

/** What is missing from a run, as clauses. */
function gaps(run: Run): string[] {
  const { tasks, announced, levels, starts, shortfall, endings } = run;
  const ofWindows = windowGaps(run);
  const [first] = levels;
  const found = first ? first.records + first.dropped + first.known : 0;
  const isShortOfTotal = !endings && starts === 1 && announced !== null && found < announced;
  const evidence = isShortOfTotal
    ? `the site announced ${counted(announced, 'result')} and gave ${formatCount(found)}`
    : shortfall && inWords(shortfall);
  const lists = endings
    ? `${counted(tasks.short, 'list has', 'lists have')} rows missing`
    : `${counted(tasks.short, 'list')} gave fewer results than announced`;
  return [
    tasks.failed > 0 && `${counted(tasks.failed, 'address', 'addresses')} failed`,
    tasks.skipped > 0 && `${counted(tasks.skipped, 'address was', 'addresses were')} skipped`,
    ...ofWindows.clauses,
    tasks.short > ofWindows.lists && ((tasks.short === 1 && evidence) || lists),
  ].filter((clause) => clause !== false);
}

function whenPaused(run: Run, stop: Stop): Wording {
  const { reason, url } = stop;
  const detail = stop.detail && inWords(stop.detail);
  const soFar = run.pages ? ` ${amount(run)} so far.` : '';
  const paused = (code: Verdict['code'], status: string, why: string): Wording => ({
    code,
    status,
    sentence: why + soFar,
  });
  const cutShort = run.loaded ? EXIT.incomplete : EXIT.couldNotRun;
  switch (reason) {
    case 'login':
      return {
        ...paused(EXIT.login, 'Needs a login', `The site needs a login: ${detail}${url ? ` at ${url}` : ''}.`),
        headline: `The site needs a login: ${detail}.${soFar}`,
      };
    case 'drift':
      return paused(EXIT.mismatch, 'Site changed', `The site has changed: ${detail}.`);
    case 'access': {
      const site = url?.startsWith('http') ? siteOf(url) : 'the site';
      return paused(
        cutShort,
        'Needs access',
        `Gleaner needs access to ${site} to go on${detail ? `: ${detail}` : ''}.`,
      );
    }
    case 'secret':
      return paused(
        cutShort,
        'Needs a secret',
        `Passwords and other secrets are never stored, so give this again: ${detail}.`,
      );
    case 'offline':
      return paused(cutShort, 'Offline', 'Paused: this computer is offline.');
    case 'disk':
      return paused(
        cutShort,
        'Disk full',
        `Paused: the disk is full. What was stored is intact. ${DISK_ADVICE}, and resume.`,
      );
    case 'restart':
      return paused(EXIT.interrupted, 'Interrupted', 'Interrupted when the browser closed.');
    case 'paused':
      return paused(EXIT.interrupted, 'Paused', 'Paused.');
    default:
      return paused(cutShort, 'Stopped by an error', `${detail?.replace(/\.$/, '')}.`);
  }
}

const complete = (sentence: string, confirmed: boolean): Wording => ({
  code: EXIT.complete,
  status: 'Complete',
  label: confirmed ? 'Complete' : 'Unconfirmed',
  confirmed,
  isGood: confirmed,
  sentence,
});

/** Format 1 kept no evidence but the total. */
function asInFormat1(run: Run): Wording {
  const { rows, pages, announced, levels, options } = run;
  const meetsTotal = rows === announced && rows === levels[0]?.records;
  let sentence = `${rows > 1 ? 'All ' : ''}${amount(run)}.`;
  if (meetsTotal) sentence = `All ${formatCount(rows)} of ${counted(rows, 'row')} from ${counted(pages, 'page')}.`;
  if (options.onlyNew) sentence = rows ? `${amount(run)}.` : 'No new rows.';
  return { ...complete(sentence, meetsTotal), label: 'Complete', isGood: true };
}

/** A scrape in which nothing is known to be missing says "All" only if every list in it is confirmed. */
function withEvidence(run: Run): Wording {
  const { rows, endings, options } = run;
  if (!endings) return asInFormat1(run);
  const found = <Key extends Proof | Doubt>(words: Record<Key, string>): Key[] =>
    (Object.keys(words) as Key[]).filter((key) => endings[key]);
  const proofs = found(PROOFS);
  const doubts = found(DOUBTS);
  const head = options.onlyNew && !rows ? 'No new rows.' : `${amount(run)}.`;
  const sentences = doubts.map((doubt) => `${capitalised(doubtInWords(doubt, run.remarks?.[doubt]))}.`);
  if (doubts.length) return complete([head, ...sentences].join(' '), false);
  if (options.onlyNew) return complete(head, true);
  const evidence = proofs.length > 1 ? 'each list was read to its end' : proofs[0] && PROOFS[proofs[0]];
  return complete(`${rows > 1 ? 'All ' : ''}${head}${evidence ? ` ${capitalised(evidence)}.` : ''}`, true);
}

function whenEnded(run: Run, { reason }: Stop): Wording {
  const { levels, announced, rows, pages } = run;
  const { filledRecords, dropped, known } = levels[0] ?? {};
  const missing = gaps(run).join(', and ');
  if (reason === 'stopped') {
    return { code: EXIT.interrupted, status: 'Stopped', sentence: `Stopped before the end, with ${amount(run)}.` };
  }
  if (!run.loaded) return { code: EXIT.couldNotRun, status: 'Failed', sentence: 'No start page could be loaded.' };
  if (run.kind !== 'download' && !filledRecords && !known && announced !== 0 && !run.windows?.cut) {
    const why = dropped
      ? `all ${formatCount(dropped)} rows have no value in a required column`
      : (!run.pages && missing) || 'no page has any rows';
    return { code: EXIT.mismatch, status: 'Nothing found', sentence: `Nothing was found: ${why}.` };
  }
  if (missing) {
    const sentence = `Incomplete: ${amount(run)}; ${missing}.`;
    const tellsShortfall = run.tasks.short === 1 && Boolean(run.shortfall) && !windowGaps(run).lists;
    return { code: EXIT.incomplete, status: 'Incomplete', sentence, tellsShortfall };
  }
  if (reason === 'limit') {
    return { code: EXIT.complete, status: 'At your limit', sentence: `Stopped at your limit: ${amount(run)}.` };
  }
  if (run.kind === 'map' || run.kind === 'download') return complete(`${amount(run)}.`, true);
  if (run.kind === 'warm') return complete(`${pages > 1 ? 'All ' : ''}${amount(run)}.`, true);
  const saysNone = !rows && announced === 0 && !run.options.onlyNew;
  return saysNone ? complete('No rows: the site says that there are no results.', true) : withEvidence(run);
}

function wordingOf(run: Run): Wording {
  if (!run.stop) return { code: EXIT.interrupted, status: 'Running', sentence: `${amount(run)} so far.` };
  return hasEnded(run) ? whenEnded(run, run.stop) : whenPaused(run, run.stop);
}

/** How a run stands, in the words that the panel, the dashboard and the command line all use. */
export function verdictOf(run: Run): Verdict {
  const wording = wordingOf(run);
  return { label: wording.status, confirmed: false, isGood: false, headline: wording.sentence, ...wording };
}
