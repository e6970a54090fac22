import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { readValueList } from '../../utils/model/input/lists';
import { isSecretInput } from '../../utils/model/recipe/inputs';
import type { Input } from '../../utils/model/recipe/schema';
import { stepInputs } from '../../utils/model/recipe/starts';
import { digestOfInput, typedIn } from '../../utils/ui/builder/typed-inputs';
import { linesOf, readTyped, typedOf, withInput, type Typed } from '../../utils/ui/inputs/typed';
import { InputFields } from '../inputs/input-fields';
import { Tick } from '../ui/choice';
import { useAction } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { TextField } from '../ui/text-field';
import type { Editing } from './draft';

/** Dates or a table. Each keystroke counts at once, and one that leaves a fault is kept beside the recipe. */
function TypedInput({ editing, name }: { editing: Editing; name: string }): JSX.Element {
  const { recipe, typedInputs, change, note } = editing;
  const typed = typedIn(editing, name);
  function onType(next: Typed): void {
    const { input } = readTyped(recipe, name, next);
    if (input) change((draft) => ({ recipe: withInput(draft.recipe, name, input) }), `input ${name}`);
    const digest = digestOfInput(input ?? recipe.inputs?.[name]);
    note({ typedInputs: { ...typedInputs, [name]: { digest, typed: next } } });
  }
  return <InputFields {...{ recipe, name, typed, onType }} reading={readTyped(recipe, name, typed)} />;
}

/** The values that a recipe's placeholders take, such as the words to search for. */
export function InputsCard({ editing }: { editing: Editing }): JSX.Element | null {
  const { recipe, draftId, change } = editing;
  const { run, error } = useAction();
  const [notes, setNotes] = useState<string[]>([]);
  const inputs = Object.entries(recipe.inputs ?? {});
  const card = useRef<HTMLElement>(null);
  const known = useRef({ draftId, count: inputs.length });

  // The box for a new list of values is far from the button that made it.
  useEffect(() => {
    const isNew = known.current.draftId === draftId && inputs.length > known.current.count;
    known.current = { draftId, count: inputs.length };
    if (isNew) card.current?.querySelector<HTMLElement>(':scope > div:last-of-type :is(textarea, input)')?.focus();
  }, [draftId, inputs.length]);

  if (!inputs.length) return null;
  const setInput = (name: string, read: () => Input): void =>
    run(async () => {
      setNotes([]);
      const values = read();
      change((draft) => ({ recipe: withInput(draft.recipe, name, values) }));
    })();
  const valuesIn = (text: string, name: string): string[] =>
    text.includes('\t') ? readValueList(text, name, (note) => setNotes((before) => [...before, note])) : linesOf(text);
  const isWords = (name: string): boolean => typedOf(recipe, name).kind === 'words';
  const typed = [...recipe.pages, recipe.login ?? {}].flatMap(stepInputs);
  return (
    <section class="card stack" aria-label="Values" ref={card}>
      {inputs.map(([name, values]) => (
        <div class="stack" key={name}>
          {!isSecretInput(values) && !isWords(name) && <TypedInput editing={editing} name={name} />}
          {Array.isArray(values) && isWords(name) && (
            <TextField
              label={`Values of ${name}, one a line`}
              lines={3}
              value={values.map(String).join('\n')}
              onCommit={(text) => setInput(name, () => valuesIn(text, name))}
            />
          )}
          {typed.includes(name) && (
            <Tick
              label={`“${name}” is a secret: ask for it each time`}
              isOn={!Array.isArray(values)}
              onChange={(isSecret) => setInput(name, () => (isSecret ? { secret: true } : []))}
            />
          )}
        </div>
      ))}
      {notes.length > 0 && <Notice>{notes.join('\n')}</Notice>}
      {error && <Notice tone="error">{error}</Notice>}
    </section>
  );
}
