import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { messageOf } from '../../utils/core/errors';
import { randomId } from '../../utils/core/hash';
import { formatCount } from '../../utils/core/words';
import { MAX_LIST_BYTES } from '../../utils/model/input/limits';
import { enteredIn, hashOfStarts, type Edits, type Entered } from '../../utils/ui/builder/drafts';
import { readPasted } from '../../utils/ui/builder/pasted';
import { nameFromAddresses } from '../../utils/ui/builder/title';
import { FileButton, textOfFile } from '../ui/files';
import { useAction } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { StartsContacts } from './contacts-button';
import type { Editing } from './draft';

// More than this is not edited by hand, and a text box would be slow.
const MAX_SHOWN = 2000;

/** A stay in the box, which is one step of Undo. */
interface Visit {
  id: string;
  before: Pick<Edits, 'recipe' | 'startsHere' | 'isEntered'>;
}

/** Where the run starts. Each keystroke counts at once, so that nothing moves under a click on Scrape. */
export function StartsCard({ editing }: { editing: Editing }): JSX.Element {
  const { recipe, startsHere, isEntered, change } = editing;
  const { run, error } = useAction();
  const keep = (entered: Entered): void => editing.note({ entered });
  const visit = useRef<Visit | undefined>(undefined);
  const { text = recipe.start.join('\n'), notes = [], fault } = enteredIn(editing) ?? {};

  function setStart(start: string[], typingIn?: string): void {
    change(
      ({ recipe: own, isNamed }) => ({
        recipe: { ...own, start, name: isNamed ? own.name : nameFromAddresses(start) },
        startsHere: false,
        isEntered: true,
      }),
      typingIn,
    );
  }

  function type(typed: string): void {
    const { id, before } = (visit.current ??= { id: randomId(), before: { recipe, startsHere, isEntered } });
    const { start: original, name } = before.recipe;
    const originalHash = hashOfStarts(original);
    const restore = (): void => change((now) => ({ ...before, recipe: { ...now.recipe, start: original, name } }), id);
    try {
      const { start, notes: told } = readPasted(typed);
      const startsHash = hashOfStarts(start);
      keep({ startsHash, notes: told, text: start.length > MAX_SHOWN ? undefined : typed });
      if (startsHash === originalHash) restore();
      else setStart(start, id);
    } catch (thrown) {
      const cause = typed.trim() ? messageOf(thrown) : undefined;
      keep({ startsHash: originalHash, text: typed, fault: cause });
      restore();
    }
  }

  async function takeFile(file: File): Promise<void> {
    const told: string[] = [];
    const pasted = readPasted(await textOfFile(file, MAX_LIST_BYTES, (note) => told.push(note)), true);
    keep({ startsHash: hashOfStarts(pasted.start), notes: [...told, ...pasted.notes] });
    setStart(pasted.start);
  }

  // The box is often the last thing above the footer, which would hide what was left out.
  const hint = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    if (visit.current && notes.length) hint.current?.previousElementSibling?.scrollIntoView({ block: 'nearest' });
  }, [notes.length]);

  const wasOpened = useRef(false);
  wasOpened.current ||= recipe.start.length > 1 || notes.length > 0 || fault !== undefined;
  return (
    <details class="card" open={wasOpened.current || undefined}>
      <summary>Read a list of addresses</summary>
      <div class="stack">
        {recipe.start.length > MAX_SHOWN ? (
          <p>{formatCount(recipe.start.length)} addresses</p>
        ) : (
          <label class="field grow">
            <span class="muted">Addresses, one a line</span>
            <textarea
              class="code"
              rows={4}
              spellcheck={false}
              value={text}
              onInput={({ currentTarget }) => type(currentTarget.value)}
              onFocus={() => (visit.current = undefined)}
            />
          </label>
        )}
        {notes.length > 0 && <Notice>{notes.join('\n')}</Notice>}
        {(fault ?? error) && <Notice tone="error">{fault ?? error}</Notice>}
        <p ref={hint} class="muted">
          {
            'Paste them here. In an address, {1..30} stands for each number from 1 to 30, and {word} for each word that you list.'
          }
        </p>
        <StartsContacts editing={editing} />
        <div class="row wrap">
          <FileButton accept=".txt,.csv,.tsv" onFile={(file) => run(() => takeFile(file))()}>
            From a file…
          </FileButton>
          {!startsHere && <button onClick={() => change(() => ({ startsHere: true }))}>Start at this page</button>}
        </div>
      </div>
    </details>
  );
}
