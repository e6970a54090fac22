import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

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
  const commit = (): void => {
    if (typed !== undefined && typed !== value) onCommit(typed);
    setTyped(undefined);
  };
  const onInput = ({ target }: Event): void => setTyped((target as HTMLInputElement).value);
  const shared = { ...rest, value: typed ?? value, spellcheck: false, onInput, onBlur: commit };
  return (
    <label class="field grow">
      <span class={hidesLabel ? 'unseen' : 'muted'}>{label}</span>
      {lines ? (
        <textarea {...shared} rows={lines} />
      ) : (
        <input
          {...shared}
          onFocus={({ currentTarget }) => isReplaced && currentTarget.select()}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
      )}
    </label>
  );
}
