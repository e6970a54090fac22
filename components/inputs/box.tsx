import type { JSX } from 'preact';
import { useId } from 'preact/hooks';

interface BoxProps {
  label: string;
  value: string;
  onInput: (value: string) => void;
  fault?: string;
  /** Makes it a box of several lines. */
  lines?: number;
  placeholder?: string;
  suggestions?: string[];
}

/** A text box that tells of each keystroke, with its fault under it. */
export function Box({ label, value, onInput, fault, lines, placeholder, suggestions }: BoxProps): JSX.Element {
  const id = useId();
  const shared = {
    value,
    placeholder,
    spellcheck: false,
    'aria-invalid': Boolean(fault),
    'aria-describedby': fault && `${id}-fault`,
    onInput: ({ target }: Event) => onInput((target as HTMLInputElement).value),
  };
  return (
    <div class="field">
      <label class="field">
        <span class="muted">{label}</span>
        {lines ? <textarea {...shared} rows={lines} /> : <input {...shared} list={suggestions && id} />}
      </label>
      {suggestions && (
        <datalist id={id}>
          {suggestions.map((one) => (
            <option key={one} value={one} />
          ))}
        </datalist>
      )}
      {fault && (
        <p id={`${id}-fault`} class="fault break" role="alert">
          {fault}
        </p>
      )}
    </div>
  );
}
