// What is written to disk of the drafts, so that they outlast the browser.
import { withoutUserInfo } from '../../model/recipe/credentials';
import { secretInputs } from '../../model/recipe/starts';
import { enteredIn, hashOfStarts, isUnsaved, type Draft, type Entered } from './drafts';
import { withSteps } from './steps';

const MAX_AGE_MS = 30 * 24 * 60 * 60 * 1000;
// In a pasted line, an address may stand anywhere, and lack its scheme.
const LOGIN_IN_TEXT = /(?<=\/\/)[^\s/?#]*@|(?<![^\s"])(?!mailto:)[^\s/?#":]+:[^\s/?#]*@/gi;

const withoutLogins = (text: string): string => text.replace(LOGIN_IN_TEXT, '');

function lastingEntered(draft: Draft): Entered | undefined {
  const entered = enteredIn(draft);
  return (
    entered && {
      startsHash: hashOfStarts(draft.recipe.start.map(withoutUserInfo)),
      text: entered.text && withoutLogins(entered.text),
      notes: entered.notes?.map(withoutLogins),
      fault: entered.fault && withoutLogins(entered.fault),
    }
  );
}

/** The box of addresses holds lines that the recipe does not. */
function hasUnusedLines(draft: Draft): boolean {
  const { text, notes, fault } = enteredIn(draft) ?? {};
  return Boolean(text && (fault ?? notes?.length));
}

/** The history and the steps of other lists may still hold a text that was removed or declared secret. */
function withoutSecrets({ otherLists = {}, typingIn: _, ...draft }: Draft): Draft {
  const lists = Object.entries(otherLists).map(([key, pages]) => [key, pages.map((page) => withSteps(page, []))]);
  // A form may have put the secret into the addresses that it led to.
  const places = secretInputs(draft.recipe).length
    ? { seen: undefined, home: undefined, ledTo: undefined, visit: undefined }
    : {};
  const kept = { ...draft, ...places, otherLists: Object.fromEntries(lists) as Draft['otherLists'], history: [] };
  const bare = (_key: string, value: unknown): unknown =>
    typeof value === 'string' && /^\s*https?:\/\//i.test(value) ? withoutUserInfo(value) : value;
  return { ...(JSON.parse(JSON.stringify(kept, bare)) as Draft), entered: lastingEntered(draft) };
}

/** Those with unsaved edits, if they are recent and of no private window. */
export function lastingDrafts(drafts: Record<string, Draft>, now: number): Record<string, Draft> {
  const lasts = (draft: Draft): boolean =>
    !draft.isPrivate && now - draft.changedAt < MAX_AGE_MS && (isUnsaved(draft) || hasUnusedLines(draft));
  return Object.fromEntries(
    Object.entries(drafts).flatMap(([id, draft]) => (lasts(draft) ? [[id, withoutSecrets(draft)]] : [])),
  );
}
