import type { Run, Stop } from '../store/types';
import { siteOf } from '../urls';
import { counted, formatCount } from '../words';

export const EXIT = {
  complete: 0,
  couldNotRun: 1,
  badInput: 2,
  incomplete: 3,
  login: 4,
  misfit: 5,
  interrupted: 130,
} as const;

export interface Verdict {
  /** The command line's exit code. */
  code: (typeof EXIT)[keyof typeof EXIT];
  /** A word or two, for lists. */
  status: string;
  sentence: string;
}

export const hasEnded = ({ stop }: Run): boolean => ['finished', 'limit', 'stopped'].includes(stop?.reason ?? '');

export const isWhole = (run: Run): boolean => run.stop?.reason === 'finished' && !verdictOf(run).code;

function amount({ kind, rows, pages, options }: Run): string {
  if (kind === 'map') return `${counted(rows, 'page')} mapped`;
  if (kind === 'warm') return `${counted(pages, 'route')} warmed`;
  return `${counted(rows, options.onlyNew ? 'new row' : 'row')} from ${counted(pages, 'page')}`;
}

/** What is missing from a run, as clauses. */
function gaps({ tasks, announced, levels, starts }: Run): string[] {
  const found = levels[0]!.records + levels[0]!.dropped + levels[0]!.known;
  const isOneList = starts === 1 && tasks.short === 1 && announced !== null && found < announced;
  return [
    tasks.failed > 0 && `${counted(tasks.failed, 'address', 'addresses')} failed`,
    tasks.skipped > 0 && `${counted(tasks.skipped, 'address was', 'addresses were')} skipped`,
    isOneList && `the site announced ${counted(announced, 'result')} and gave ${formatCount(found)}`,
    !isOneList && tasks.short > 0 && `${counted(tasks.short, 'list')} gave fewer results than announced`,
  ].filter((clause) => clause !== false);
}

function whenPaused(run: Run, { reason, detail, url }: Stop): Verdict {
  const soFar = run.pages ? ` ${amount(run)} so far.` : '';
  const paused = (code: Verdict['code'], status: string, why: string): Verdict => ({
    code,
    status,
    sentence: why + soFar,
  });
  const cutShort = run.loaded ? EXIT.incomplete : EXIT.couldNotRun;
  switch (reason) {
    case 'login':
      return paused(EXIT.login, 'Needs a login', `The site needs a login: ${detail}${url ? ` at ${url}` : ''}.`);
    case 'drift':
      return paused(EXIT.misfit, 'Site changed', `The site has changed: ${detail}.`);
    case 'access': {
      const site = url?.startsWith('http') ? siteOf(url) : 'the site';
      return paused(
        cutShort,
        'Needs access',
        `Gleaner needs access to ${site} to go on${detail ? `: ${detail}` : ''}.`,
      );
    }
    case 'secret':
      return paused(cutShort, 'Needs a secret', `Secret inputs are never stored, so this is needed again: ${detail}.`);
    case 'offline':
      return paused(cutShort, 'Offline', 'Paused: this computer is offline.');
    case 'disk':
      return paused(cutShort, 'Disk full', 'Paused: the disk is full. What was stored is intact.');
    case 'restart':
      return paused(EXIT.interrupted, 'Interrupted', 'Interrupted when the browser closed.');
    case 'paused':
      return paused(EXIT.interrupted, 'Paused', 'Paused.');
    default:
      return paused(cutShort, 'Stopped by an error', `${detail?.replace(/\.$/, '')}.`);
  }
}

function whenEnded(run: Run, { reason }: Stop): Verdict {
  const { levels, announced, rows, pages } = run;
  const { filledRecords, dropped, records, known } = levels[0]!;
  const missing = gaps(run).join(', and ');
  if (reason === 'stopped') {
    return { code: EXIT.interrupted, status: 'Stopped', sentence: `Stopped before the end, with ${amount(run)}.` };
  }
  if (!run.loaded) return { code: EXIT.couldNotRun, status: 'Failed', sentence: 'No start page could be loaded.' };
  if (!filledRecords && !known && announced !== 0) {
    const why = dropped ? `all ${formatCount(dropped)} records lack a required field` : 'no page has a record';
    return { code: EXIT.misfit, status: 'Nothing found', sentence: `Nothing was found: ${why}.` };
  }
  if (missing)
    return { code: EXIT.incomplete, status: 'Incomplete', sentence: `Incomplete: ${amount(run)}; ${missing}.` };
  const complete = (status: string, sentence: string): Verdict => ({ code: EXIT.complete, status, sentence });
  if (reason === 'limit') return complete('At your limit', `Stopped at your limit: ${amount(run)}.`);
  if (run.kind === 'map')
    return complete('Complete', `${amount(run)}, with ${counted(run.broken ?? 0, 'broken link')}.`);
  if (run.kind === 'warm') return complete('Complete', `${pages > 1 ? 'All ' : ''}${amount(run)}.`);
  if (run.options.onlyNew) return complete('Complete', rows ? `${amount(run)}.` : 'No new rows.');
  if (!rows && announced === 0) return complete('Complete', 'No rows: the site says that there are no results.');
  if (rows !== announced || rows !== records) return complete('Complete', `${rows > 1 ? 'All ' : ''}${amount(run)}.`);
  return complete('Complete', `All ${formatCount(rows)} of ${counted(rows, 'row')} from ${counted(pages, 'page')}.`);
}

/** How a run stands, in the words that the panel, the dashboard and the command line all use. */
export function verdictOf(run: Run): Verdict {
  if (!run.stop) return { code: EXIT.interrupted, status: 'Running', sentence: `${amount(run)} so far.` };
  return hasEnded(run) ? whenEnded(run, run.stop) : whenPaused(run, run.stop);
}
