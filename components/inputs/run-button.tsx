import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Recipe } from '../../utils/model/recipe/schema';
import { validateRecipe } from '../../utils/model/recipe/validate';
import { askedInputs, readTyped, typedOf, withInput, type Typed } from '../../utils/ui/inputs/typed';
import { Dialog } from '../ui/dialog';
import { useAction } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { InputFields } from './input-fields';

interface RunButtonProps {
  recipe: Recipe;
  /** Called in a click, with the recipe that has the form's values. */
  onRun: (recipe: Recipe) => Promise<unknown>;
  /** For a recipe without inputs, which runs at once. */
  action: ReturnType<typeof useAction>;
  class?: string;
  label?: string;
  children: ComponentChildren;
}

/** Runs a saved recipe. One with inputs shows a form for them first, which leaves the saved values as they are. */
export function RunButton({ recipe, onRun, action, label, children, ...rest }: RunButtonProps): JSX.Element {
  const [isAsking, setIsAsking] = useState(false);
  // Kept here, so that it is still there when the form is opened again.
  const [edits, setEdits] = useState<Record<string, Typed>>({});
  const [wasSent, setWasSent] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const { run, isBusy, error } = useAction();
  const names = askedInputs(recipe);
  const fields = useMemo(
    () =>
      (isAsking ? names : []).map((name) => {
        const saved = typedOf(recipe, name);
        const typed = edits[name]?.kind === saved.kind ? edits[name] : saved;
        return { name, typed, reading: readTyped(recipe, name, typed) };
      }),
    [recipe, edits, isAsking],
  );

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setWasSent(true);
    if (fields.some(({ reading }) => reading.fault))
      return void setTimeout(() => form.current?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus());
    const filled = fields.reduce((sofar, { name, reading }) => withInput(sofar, name, reading.input!), recipe);
    run(() => onRun(validateRecipe(filled)).then(() => setIsAsking(false)))();
  }

  return (
    <>
      <button
        {...rest}
        aria-label={label}
        disabled={action.isBusy}
        onClick={names.length ? () => setIsAsking(true) : action.run(() => onRun(recipe))}
      >
        {children}
      </button>
      {isAsking && (
        <Dialog title={recipe.name ?? 'Run'} onClose={() => setIsAsking(false)}>
          <form class="stack" ref={form} onSubmit={submit}>
            {fields.map(({ name, typed, reading }) => (
              <InputFields
                key={name}
                {...{ recipe, name, typed }}
                // A box that is still to be filled in is no fault yet.
                reading={wasSent || edits[name] ? reading : { ...reading, fault: undefined }}
                onType={(next) => setEdits((before) => ({ ...before, [name]: next }))}
              />
            ))}
            {error && <Notice tone="error">{error}</Notice>}
            <div class="row">
              <button class="primary" disabled={isBusy}>
                <Icon name="play" /> Start
              </button>
              <p class="muted">For this run. The saved values stay.</p>
            </div>
          </form>
        </Dialog>
      )}
    </>
  );
}
