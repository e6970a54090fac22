import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../utils/core/words';
import { MAX_LIST_BYTES } from '../../utils/model/input/limits';
import { readAddressList } from '../../utils/model/input/lists';
import { Starts } from '../../utils/model/recipe/starts';
import { literal } from '../../utils/model/recipe/template';
import { startsIn } from '../../utils/ui/builder/steps';
import { FileButton, textOfFile } from '../ui/files';
import { useAction } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { TextField } from '../ui/text-field';
import type { Editing } from './draft';

// More than this is not edited by hand, and a text box would be slow.
const MAX_SHOWN = 2000;

/** Where the run starts. */
export function StartsCard({ editing: { recipe, startsHere, change } }: { editing: Editing }): JSX.Element {
  const { run, error } = useAction();
  const [notes, setNotes] = useState<string[]>([]);
  const onNote = (note: string): void => setNotes((before) => [...before, note]);
  const setStart = (read: () => string[] | Promise<string[]>): void =>
    run(async () => {
      setNotes([]);
      const start = await read();
      // This throws for a placeholder that makes no sense, while the user can still be told.
      new Starts({ ...recipe, start });
      change((draft) => ({ recipe: { ...draft.recipe, start }, startsHere: false }));
    })();
  return (
    <details class="card" open={recipe.start.length > 1 || undefined}>
      <summary>Read a list of addresses</summary>
      <div class="stack">
        {recipe.start.length > MAX_SHOWN ? (
          <p>{formatCount(recipe.start.length)} addresses</p>
        ) : (
          <TextField
            label="Addresses, one a line"
            class="code"
            lines={4}
            value={recipe.start.join('\n')}
            onCommit={(text) => setStart(() => startsIn(text, onNote))}
          />
        )}
        <p class="muted">
          {
            'Paste them here. In an address, {1..30} stands for each number from 1 to 30, and {word} for each word that you list.'
          }
        </p>
        <div class="row wrap">
          <FileButton
            accept=".txt,.csv,.tsv"
            onFile={(file) =>
              setStart(async () => readAddressList(await textOfFile(file, MAX_LIST_BYTES, onNote), onNote).map(literal))
            }
          >
            From a file…
          </FileButton>
          {!startsHere && <button onClick={() => change(() => ({ startsHere: true }))}>Start at this page</button>}
        </div>
        {notes.length > 0 && <Notice>{notes.join('\n')}</Notice>}
        {error && <Notice tone="error">{error}</Notice>}
      </div>
    </details>
  );
}
