import type { Blocker } from '../reading/waits';

/** What a visit waits for: something in its page, or something that the worker sees for itself. */
export type Holdup = Blocker | { kind: 'response' | 'response-end' | 'reply' | 'next-try'; name?: undefined };

const MAX_NAMED = 3;
const MAX_NAME_LENGTH = 120;

const HOLDUPS: Record<Holdup['kind'], string> = {
  response: "the server's response",
  'response-end': 'the end of the response',
  reply: 'the page to respond',
  'next-try': 'the next try',
  document: 'the rest of the document',
  'style-sheet': 'a style sheet',
  navigation: 'the page that it leads to',
  request: 'a request',
  script: 'a script',
  timer: 'a timer',
  animation: 'an animation',
  frame: 'the browser to draw the page',
  spinner: 'a loading indicator to go',
  'unfinished-rows': 'unfinished rows',
  changes: 'the rows to stop changing',
  grace: 'late work',
};

/** The name comes from the page, so it is kept to one short line. */
export function holdupInWords({ kind, name }: Holdup): string {
  const words = HOLDUPS[kind] ?? kind;
  const line = name?.replace(/[\p{Cc}\p{Cf}\s]+/gu, ' ').trim();
  if (!line) return words;
  return `${words} (${line.length > MAX_NAME_LENGTH ? `${line.slice(0, MAX_NAME_LENGTH).toWellFormed()}…` : line})`;
}

/** "a request (/api/rows) and a timer (5 s)". */
export function awaitedInWords(awaited: Holdup[]): string {
  const parts = [...new Set(awaited.map(holdupInWords))];
  if (parts.length > MAX_NAMED + 1) parts.splice(MAX_NAMED, Infinity, `${parts.length - MAX_NAMED} more`);
  return new Intl.ListFormat('en-GB').format(parts);
}

/** A page that has kept its visit waiting for some seconds. */
export interface Hang {
  url: string;
  awaited: Holdup[];
  /** From 1. */
  try: number;
  since: number;
}
