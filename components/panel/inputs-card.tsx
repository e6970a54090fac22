import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { readValueList } from '../../utils/model/input/lists';
import type { Recipe } from '../../utils/model/recipe/schema';
import { stepInputs } from '../../utils/model/recipe/starts';
import { linesOf } from '../../utils/ui/builder/steps';
import { Tick } from '../ui/choice';
import { useAction } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { TextField } from '../ui/text-field';
import type { Editing } from './draft';

type Input = NonNullable<Recipe['inputs']>[string];

/** The values that a recipe's placeholders take, such as the words to search for. */
export function InputsCard({ editing: { recipe, draftId, change } }: { editing: Editing }): JSX.Element | null {
  const { run, error } = useAction();
  const [notes, setNotes] = useState<string[]>([]);
  const inputs = Object.entries(recipe.inputs ?? {});
  const card = useRef<HTMLElement>(null);
  const known = useRef({ draftId, count: inputs.length });

  // The box for a new list of values is far from the button that made it.
  useEffect(() => {
    const isNew = known.current.draftId === draftId && inputs.length > known.current.count;
    known.current = { draftId, count: inputs.length };
    if (isNew) [...(card.current?.querySelectorAll('textarea') ?? [])].at(-1)?.focus();
  }, [draftId, inputs.length]);

  if (!inputs.length) return null;
  const setInput = (name: string, read: () => Input): void =>
    run(async () => {
      setNotes([]);
      const values = read();
      change((draft) => ({ recipe: { ...draft.recipe, inputs: { ...draft.recipe.inputs, [name]: values } } }));
    })();
  const valuesIn = (text: string, name: string): string[] =>
    text.includes('\t') ? readValueList(text, name, (note) => setNotes((before) => [...before, note])) : linesOf(text);
  const typed = [...recipe.pages, recipe.login ?? {}].flatMap(stepInputs);
  return (
    <section class="card stack" aria-label="Values" ref={card}>
      {inputs.map(([name, values]) => (
        <div class="stack" key={name}>
          {Array.isArray(values) && (
            <TextField
              label={`Values of ${name}, one a line`}
              lines={3}
              value={values.join('\n')}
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
