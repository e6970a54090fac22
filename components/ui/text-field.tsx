import type { JSX } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import { UnfinishedTextContext } from './unfinished-text';

interface TextFieldProps {
  label: string;
  value: string;
  /** Called when the user leaves the field, or presses Enter in one of a single line. */
  onCommit: (value: string) => void;
  /** Makes it a box of several lines. */
  lines?: number;
  class?: string;
  placeholder?: string;
  hidesLabel?: boolean;
  /** Selects the text on a first click, so that typing replaces it. */
  isReplaced?: boolean;
}

/** Keeps what is being typed while the view around it is drawn again. */
export function TextField(props: TextFieldProps): JSX.Element {
  const { label, value, onCommit, lines, hidesLabel, isReplaced, ...rest } = props;
  const [typed, setTyped] = useState<string>();
  const unfinished = useContext(UnfinishedTextContext);
  function commit(text: string | undefined): void {
    if (text === undefined) return;
    if (text !== value) onCommit(text);
    setTyped(undefined);
    unfinished?.drop();
  }
  function onInput({ target }: Event): void {
    const { value: text } = target as HTMLInputElement;
    setTyped(text);
    unfinished?.keep(label, value, text);
  }
  // A box that was closed with the cursor in it counts as left.
  useEffect(() => {
    if (typed === undefined) commit(unfinished?.find(label, value));
  }, [unfinished?.scope]);
  const shared = { ...rest, value: typed ?? value, spellcheck: false, onInput, onBlur: () => commit(typed) };
  return (
    <label class="field grow">
      <span class={hidesLabel ? 'unseen' : 'muted'}>{label}</span>
      {lines ? (
        <textarea {...shared} rows={lines} />
      ) : (
        <input
          {...shared}
          onFocus={({ currentTarget }) => isReplaced && currentTarget.select()}
          onKeyDown={({ key }) => key === 'Enter' && commit(typed)}
        />
      )}
    </label>
  );
}
