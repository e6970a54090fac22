import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../utils/core/words';
import { MAX_LIST_BYTES } from '../../utils/model/input/limits';
import { readAddressList, readValueList } from '../../utils/model/input/lists';
import type { Recipe } from '../../utils/model/recipe/schema';
import { literal, namesIn } from '../../utils/model/recipe/template';
import { startsIn } from '../../utils/ui/builder/steps';
import { FileButton, textOfFile } from '../ui/files';
import { useAction } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { TextField } from '../ui/text-field';
import type { Editing } from './draft';

// More than this is not edited by hand, and a text box would be slow.
const MAX_SHOWN = 2000;

type Input = NonNullable<Recipe['inputs']>[string];

/** Where the run starts, and the values that its placeholders take. */
export function StartsCard({ editing: { recipe, startsHere, change } }: { editing: Editing }): JSX.Element {
  const { run, error } = useAction();
  const [notes, setNotes] = useState<string[]>([]);
  const onNote = (note: string): void => setNotes((before) => [...before, note]);
  const inputs = Object.entries(recipe.inputs ?? {});
  const setStart = (read: () => string[] | Promise<string[]>): void =>
    run(async () => {
      setNotes([]);
      const start = await read();
      change((draft) => ({ recipe: { ...draft.recipe, start }, startsHere: false }));
    })();
  const setInput = (name: string, read: () => Input): void =>
    run(async () => {
      setNotes([]);
      const values = read();
      change((draft) => ({ recipe: { ...draft.recipe, inputs: { ...draft.recipe.inputs, [name]: values } } }));
    })();
  const inAddresses = recipe.start.length < MAX_SHOWN ? recipe.start.flatMap(namesIn) : [];
  return (
    <details class="card" open={inputs.length > 0 || recipe.start.length > 1 || undefined}>
      <summary>{inputs.length ? 'Addresses and values' : 'Start addresses'}</summary>
      <div class="stack">
        {recipe.start.length > MAX_SHOWN ? (
          <p>{formatCount(recipe.start.length)} addresses</p>
        ) : (
          <TextField
            label="Addresses, one a line"
            class="code"
            lines={3}
            value={recipe.start.join('\n')}
            onCommit={(text) => setStart(() => startsIn(text, onNote))}
          />
        )}
        <p class="muted">{'{1..30} counts, and {word} takes values that you list.'}</p>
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
        {inputs.map(([name, values]) => (
          <div class="stack" key={name}>
            {Array.isArray(values) && (
              <TextField
                label={`Values of ${name}, one a line`}
                lines={3}
                value={values.join('\n')}
                onCommit={(text) =>
                  setInput(name, () =>
                    text.includes('\t')
                      ? readValueList(text, name, onNote)
                      : text
                          .split('\n')
                          .map((line) => line.trim())
                          .filter(Boolean),
                  )
                }
              />
            )}
            {!inAddresses.includes(name) && (
              <label class="row">
                <input
                  type="checkbox"
                  checked={!Array.isArray(values)}
                  onChange={() => setInput(name, () => (Array.isArray(values) ? { secret: true } : []))}
                />
                {name} is secret: ask at each run, and never store it
              </label>
            )}
          </div>
        ))}
        {notes.length > 0 && <Notice>{notes.join('\n')}</Notice>}
        {error && <Notice tone="error">{error}</Notice>}
      </div>
    </details>
  );
}
