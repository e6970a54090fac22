import type { StoredMessage, Message } from '../run/message';

function bare(message: Message): Message {
  if (message.code === 'several') return { ...message, causes: message.causes.map(bare) };
  if (message.code === 'next-not-found') return { ...message, page: undefined };
  const hasSelector = message.code === 'field-changed' || message.code === 'rows-not-found';
  return hasSelector ? { ...message, select: undefined, page: undefined } : message;
}

/** What has changed on a site, for someone who built the recipe by pointing and never saw its selectors or the names of its pages. */
export const withoutSelectors = (message: StoredMessage): StoredMessage =>
  typeof message === 'string' ? message : bare(message);
