import { messageOf } from '../../core/errors';
import type { ListVerdict } from '../verdict/evidence';
import { evidenceInWords } from '../verdict/wording';
import { CATALOGUE, inBrackets, ofPage } from './catalogue';

type Catalogue = typeof CATALOGUE;
type ParametersOf<Entry> = Entry extends (parameters: infer Given) => string ? Given : unknown;
type Simple = { [Code in keyof Catalogue]: { code: Code } & ParametersOf<Catalogue[Code]> }[keyof Catalogue];

/** Those that hold another message. */
type Compound =
  | { code: 'step-failed'; step: number; action: string; select?: string; url: string; cause: Message }
  | { code: 'row-failed'; label: string; cause: Message }
  | { code: 'at-address'; url: string; cause: Message }
  | { code: 'login-failed' | 'fetch-failed' | 'sitemap-unread'; cause: Message }
  | { code: 'field-changed'; page?: string; field: string; select?: string; cause: Message }
  | { code: 'on-page'; page: number; cause: Message }
  | { code: 'several'; causes: Message[] };

/** Something to tell the user, as a code with parameters. It is worded only where it is shown. */
export type Message = Simple | Compound;

/** Formats 1 and 2 stored sentences, and keep them. */
export type StoredMessage = Message | string;

export const asMessage = (stored: StoredMessage): Message =>
  typeof stored === 'string' ? { code: 'text', text: stored } : stored;

export const foreignError = (error: unknown): Message => ({ code: 'text', text: messageOf(error) });

function simpleInWords(message: Simple): string {
  // A restored backup can hold anything.
  if (!Object.hasOwn(CATALOGUE, message.code)) return String(message.code);
  const entry = CATALOGUE[message.code];
  return typeof entry === 'string' ? entry : entry(message as never);
}

export function inWords(stored: StoredMessage): string {
  const message = asMessage(stored);
  switch (message.code) {
    case 'step-failed': {
      const what = message.select ? `${message.action} ${JSON.stringify(message.select)}` : message.action;
      return `step ${message.step} (${what}) failed on ${message.url}: ${inWords(message.cause)}`;
    }
    case 'row-failed':
      return `pressing the row "${message.label}": ${inWords(message.cause)}`;
    case 'login-failed':
      return `the login failed: ${inWords(message.cause)}`;
    case 'fetch-failed':
      return `fetching failed: ${inWords(message.cause)}`;
    case 'sitemap-unread':
      return `the sitemap could not be read: ${inWords(message.cause)}`;
    case 'at-address':
      return `${message.url}: ${inWords(message.cause)}`;
    case 'field-changed':
      return `the column "${message.field}"${inBrackets(message.select)}${ofPage(message.page)} ${inWords(message.cause)}`;
    case 'on-page':
      return `${inWords(message.cause)} on page ${message.page}`;
    case 'several':
      return message.causes.map(inWords).join('; ');
    default:
      return simpleInWords(message);
  }
}

/** Why a task failed, or the evidence on how its list ended. */
export function causeInWords({ cause, verdict }: { cause?: StoredMessage; verdict?: ListVerdict }): string | undefined {
  if (cause) return inWords(cause);
  return verdict && evidenceInWords(verdict);
}
