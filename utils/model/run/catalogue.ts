// The words for every code that a run can store. A code is a stored key: reword it freely, and never rename it.
import { isWebAddress, siteOf } from '../../core/urls';
import { formatBytes, formatCount, formatDuration } from '../../core/words';
import { CHANGES_IN_WORDS, type PressChange } from '../harm/effects';
import { REASONS, type Reason } from '../harm/policy';
import { MAX_ELEMENTS } from '../input/limits';
import type { ValueKind } from '../reading/value-kind';
import type { Sign } from '../verdict/evidence';
import { evidenceInWords } from '../verdict/wording';
import { awaitedInWords, type Holdup } from './awaited';

const KIND_NAMES: Record<ValueKind, string> = { price: 'prices', date: 'dates', number: 'numbers', text: 'words' };
const PARTS = { next: 'the Next control', pane: 'the pane to scroll', total: 'the total', step: 'what is pressed' };
const LOOP_ADVICE = 'Missing or stale cookies are the usual cause: check the address, or log in again';
const ENDLESS_ADVICE = 'If the address is a live stream, start from the page that shows it; otherwise try again later';

/** `netError` is the browser's own name for the fault. */
const network =
  (words: string) =>
  ({ netError }: { netError?: string }): string =>
    netError ? `${words} (${netError})` : words;

export const inBrackets = (text?: string): string => (text ? ` (${text})` : '');

const LOADING = {
  status: ({ status, request }: { status: number; request?: string; isData?: boolean }) =>
    `${request ? `the page's request for ${request}` : 'the server'} ${status ? `answered ${status}` : 'got no answer'}`,
  'unknown-host': network('the host name is unknown'),
  'connection-refused': network('the connection was refused'),
  'connection-cut': network('the connection was cut'),
  'connection-timeout': network('the server did not answer in time'),
  'connection-failed': 'the connection failed',
  certificate: network("the site's certificate is not trusted; on the command line, --insecure accepts it"),
  proxy: network('the proxy could not be reached'),
  'not-loaded': network('the page could not be loaded'),
  'redirect-loop': `the address redirects in a circle (a redirect loop). ${LOOP_ADVICE}`,
  'redirect-needs-tab': 'the page redirects, and only a tab can follow it there',
  'no-response': ({ ms }: { ms?: number }) =>
    `the server sent no response ${ms ? `within ${formatDuration(ms)}` : 'in time'}`,
  'endless-response': ({ ms, bytes }: { ms?: number; bytes?: number }) => {
    const limit = bytes ? formatBytes(bytes) : ms && formatDuration(ms);
    return `the response never ended${limit ? `, and was given up after ${limit}` : ''}. ${ENDLESS_ADVICE}`;
  },
  'load-timeout': ({ ms }: { ms: number }) => `the server responded, but no page came within ${formatDuration(ms)}`,
  timeout: ({ awaited }: { awaited?: Holdup[] }) =>
    awaited?.length
      ? `the time ran out while waiting for ${awaitedInWords(awaited)}`
      : 'the page was still loading or changing when the time ran out',
  'long-retry-after': ({ ms }: { ms: number }) => `The site asks for a wait of ${formatDuration(ms)}.`,
  'is-file': 'the address is a file, not a page',
  'is-route': 'the address is a route',
  'needs-browser': 'the browser has to judge the page',
  blocked: 'the browser blocked the page',
  'error-page': 'the site sent an error page',
  'stand-in-page': ({ headline }: { headline: string }) =>
    `the site sent a page that is unlike the others${inBrackets(headline && `"${headline}"`)}`,
  'record-not-opened': ({ url }: { url: string }) =>
    `it shows the record that was opened last, and ${url} did not load`,
  'missing-page': 'the site says that there is no such page',
  'out-of-scope': ({ url }: { url: string }) =>
    isWebAddress(url) ? `${siteOf(url)} is not among the allowed sites` : 'it is not an http or https address',
  disallowed: 'robots.txt does not allow it',
  'error-in-answer': ({ request, said }: { request: string; said: string }) =>
    `the page's request for ${request} was answered with an error: "${said}"`,
  'robots-status': ({ status }: { status: number }) => `robots.txt answered ${status}`,
};

const TABS = {
  frozen: 'the page stopped responding; if it shows a dialog, answer that and retry',
  'too-large': `the page has over ${formatCount(MAX_ELEMENTS)} elements, too many to read in a tab. To read its HTML, give --render never, or set "Open pages in a tab" to Never`,
  'too-deep': 'the page nests its elements too deeply to be read',
  'tab-closed': 'its tab kept being closed',
  'tab-left': 'the tab went to another page',
  'went-away': 'the page went away while it was read',
  reloads: 'the page keeps loading itself again',
  'stopped-hidden': 'the page stopped loading while its tab was out of sight',
  'hidden-too-long': ({ minutes }: { minutes: number }) =>
    `The list loads only while its tab is shown, and that was hidden for ${minutes} minutes. Show the tab, and resume.`,
  'no-tab-with-login': ({ text }: { text: string }) =>
    `Gleaner may not open a tab with the login that the run began with: ${text}`,
  'frame-not-loaded': ({ select }: { select: string }) =>
    `the frame of "${select}" did not load, or Gleaner has no access to its site`,
  'other-frame': ({ part }: { part: keyof typeof PARTS }) => `${PARTS[part]} is in another frame than the rows`,
};

const ACCESS = {
  'logged-out': 'the page no longer shows that you are logged in (the recipe\'s "loggedIn")',
  'sign-in': 'the page asks you to log in',
  challenge: 'the page asks you to prove that you are human',
  'leads-to-sign-in': ({ host }: { host: string }) => `the page leads to a sign-in on ${host}`,
  'same-page': 'addresses that had rows now all show the same page',
  'guest-view': 'pages that showed what members see now show what guests see',
  'tab-in-use':
    'you went on using the tab. Allow it to open its own, or go back to the list, with nothing typed in it, and resume',
  'frame-access': 'the list may be in a part of the page that comes from there',
  'robots-access': ({ url }: { url: string }) => `${siteOf(url)} keeps its rules for programs (robots.txt) there`,
  'check-access': 'a map that checks links to other sites needs access to each of them',
  'screenshot-access': 'the browser takes screenshots only with access to all sites',
  secrets: ({ names }: { names: string[] }) => names.join(', '),
  'worker-lacks-secret': ({ name }: { name: string }) =>
    `A worker lacks a secret input. Start it with --secret ${name}=VARIABLE.`,
  'no-worker': ({ text }: { text: string }) => `no worker could finish it: ${text}`,
};

interface OtherTotals {
  totals?: { from: number; to: number };
}

const totalsInWords = (totals: OtherTotals['totals']): string =>
  totals ? `, with ${formatCount(totals.to)} results in place of ${formatCount(totals.from)}` : '';

const LISTS = {
  signs: ({ signs }: { signs: Sign[] }) => evidenceInWords({ status: 'incomplete', signs }),
  'page-without-rows': ({ page }: { page: number }) => `page ${page} has no rows`,
  halved: 'its days were read again in two halves',
  'ends-earlier': 'the list now ends earlier than it did before',
  'another-list': 'loading the page again gives another list',
  'another-list-in-tab': ({ totals }: OtherTotals) =>
    `Loading the page again gives another list${totalsInWords(totals)}. Bring the list back in the tab, as it was when you started, and resume.`,
  'another-list-now': ({ totals }: OtherTotals) =>
    `The site now gives another list than before the break${totalsInWords(totals)}. If it has lost a filter, set that again and resume. To read the list as it is now, press "Read it as it is now" or add --accept-changes.`,
  'next-has-no-address': 'the next page has no address, so it has to be rendered',
  'parameter-not-number': ({ name }: { name: string }) => `the parameter "${name}" is not a number`,
  'slow-pattern': ({ field }: { field: string }) => `the pattern of the field "${field}" took too long and was stopped`,
  'no-key-column': ({ column, names }: { column: string; names: string[] }) =>
    `The first page has no column "${column}" by which to recognise new rows. It has: ${names.join(', ')}.`,
};

const PRESSES = {
  'needs-confirmation': ({ label }: { label: string }) =>
    `${label ? `"${label}"` : 'The button'} looks as if it changes something, so it was not pressed in every row. ` +
    'If it only shows data, add "confirmed": true beside it in the recipe',
  'press-changed': ({ label, change }: { label: string; change: PressChange }) =>
    `A press on ${label ? `"${label}"` : 'the button'} ${CHANGES_IN_WORDS[change]}, so this run presses no other row. ` +
    'Check that row on the site. If the press only shows data, add "confirmed": true beside it in the recipe and start a new run',
  'changed-row': ({ change }: { change: PressChange }) => `the press ${CHANGES_IN_WORDS[change]}`,
  'exclusive-controls': ({ label }: { label: string }) =>
    `Each click on ${label ? `"${label}"` : 'the button'} hides what the click before it showed, so values would be lost. ` +
    'Remove that step, and use "Open each row" instead',
  'nothing-opened': 'nothing appeared or changed',
  'no-file-came': 'no file came',
  'old-details': "what it opened kept another row's values",
  'row-left-list': 'the list no longer has it',
  'row-gone': 'the row or its control is no longer there',
  'opened-timeout': ({ awaited }: { awaited?: Holdup[] }) =>
    `what it opened did not finish loading${awaited?.length ? `: the time ran out while waiting for ${awaitedInWords(awaited)}` : ''}`,
  'no-element': 'no element matches',
  'element-unusable': 'the element stayed disabled or hidden',
  'takes-no-text': 'the element does not take text',
  'date-not-taken': ({ date, shown, wantsIso }: { date: string; shown: string; wantsIso: boolean }) =>
    `the page did not take the date ${date}: its box ${shown === date ? 'refuses it' : shown ? `shows ${shown}` : 'is empty'}. ${wantsIso ? 'This box takes the format YYYY-MM-DD' : 'Check the format, and which days the site allows'}`,
  'secret-elsewhere': ({ host }: { host: string }) =>
    `a secret is typed only on a site that the recipe names; if ${host} is to have it, add that to "allow"`,
  'no-such-option': ({ offered }: { offered: string[] }) =>
    `it has no such option (it has ${offered.map((label) => `"${label}"`).join(', ')})`,
  'no-option-appeared': 'no such option appeared',
  'no-options': 'it has no options',
  'option-gone': ({ label }: { label: string }) => `it no longer has the option "${label}"`,
};

const FILES_AND_MAPS = {
  'blob-gone': 'the page no longer held the file',
  'bad-inline-file': 'the inline file is malformed',
  'file-too-large': 'the file is larger than 1 GB',
  'page-for-file': 'the server sent a page in place of the file',
  'same-file': ({ isSigned }: { isSigned: boolean }) =>
    `the server sent the same file as for other addresses${isSigned ? '. Their signatures may have lapsed: scrape the page again' : ''}`,
  'capture-failed': ({ text }: { text: string }) => `the capture failed: ${text}`,
  'left-alone': ({ why }: { why: Reason }) => REASONS[why],
  'leads-to-action': ({ url, why }: { url: string; why: Reason }) =>
    `it leads to ${url}, which was left alone: ${REASONS[why]}`,
  'private-address': ({ url }: { url: string }) =>
    `${siteOf(url)} is on a private network, which a public site's links are not followed to`,
  'sitemap-too-large': 'it is larger than 50 MB',
  'sitemap-empty': 'the sitemap lists no pages',
  'sitemap-damaged': 'the sitemap is damaged',
  'page-for-sitemap': ({ url }: { url: string }) => `${siteOf(url)} sent a page in its place`,
  'sitemap-unreachable': 'its site did not answer, or Gleaner has no access to it',
};

export const ofPage = (page?: string): string => (page === undefined ? '' : ` of "${page}"`);

const DRIFT = {
  'rows-not-found': ({ page, select }: { page?: string; select?: string }) =>
    `the rows${inBrackets(select)}${ofPage(page)} are not found`,
  'next-not-found': ({ page }: { page?: string }) => `the Next button${ofPage(page)} is not found`,
  'field-empty': 'is empty',
  'field-emptied': 'is empty, and used to be filled',
  'field-moved': 'now reads another element',
  'field-relabelled': ({ from, to }: { from: string; to: string }) => `now reads "${to}" in place of "${from}"`,
  'field-retyped': ({ from, to }: { from: ValueKind; to: ValueKind }) =>
    `held ${KIND_NAMES[from]} and now holds ${KIND_NAMES[to]}`,
};

/** Why a kind of page is rendered, and not fetched. */
const RENDERING = {
  'asked-for': 'that was asked for',
  'has-steps': 'the page has steps',
  'needs-data': "values are read from the page's own data",
  'rows-in-requests': "the rows are in the page's own requests",
  'loads-on-scroll': 'scrolling loads more of the page',
  captured: 'the page is captured',
  'selector-crosses': 'a selector enters a frame or a shadow root',
  'list-in-frame': 'the list is in a frame',
  'scripted-pager': 'a script turns the pages',
  'pages-by-session': "the pager's addresses do not name the list",
  'fetched-differs': 'a fetched page differed from its rendered form',
  'many-differ': 'too many fetched pages differed from their rendered form',
};

const CONTACTS = {
  'no-contacts': 'the site publishes no email address or phone number on the pages that were read',
  'contacts-undrawn': 'the page is drawn by scripts, and could not be opened in a tab',
  'no-own-site': "no site of its own is linked to, so only the directory's page was read",
  'not-own-site': ({ url }: { url: string }) => `the link leads to ${siteOf(url)}, and not to a site of its own`,
  'site-spent': 'this page was not read, since its site had been read as far as the limit for other rows',
  'site-down': ({ why }: { why: string }) => `the site could not be read: ${why}`,
  'contact-page-unread': ({ why }: { why: string }) => `a contact or legal page was not read: ${why}`,
  'any-site-access': 'links that may lead to any site need access to all sites',
};

export const CATALOGUE = {
  ...CONTACTS,
  ...LOADING,
  ...TABS,
  ...ACCESS,
  ...LISTS,
  ...PRESSES,
  ...FILES_AND_MAPS,
  ...DRIFT,
  ...RENDERING,
  /** Words that are not Gleaner's own, such as those of an error in the browser. */
  text: ({ text }: { text: string }) => text,
};
