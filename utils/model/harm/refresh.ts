import { reasonToLeave } from './policy';

const REFRESH = /^\s*(\d+)(?:\.\d+)?\s*[;,]\s*(?:url\s*=\s*)?['"]?([^'"]+)/i;
// A longer one, such as the end of a session, does not come while a tab is kept on the page.
const MAX_DELAY_SECONDS = 60;

/** Whether a tab would be sent on to an action by this `Refresh` header or meta refresh. */
export function refreshesToAction(content: string | null | undefined, pageUrl: string): boolean {
  const [, seconds, url] = REFRESH.exec(content ?? '') ?? [];
  return Number(seconds) <= MAX_DELAY_SECONDS && reasonToLeave({ url, pageUrl }) !== undefined;
}
