import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Dialog } from './dialog';
import { useAction } from './hooks';
import { Notice } from './notice';

interface TextDialogProps {
  title: string;
  label: string;
  text: string;
  /** If it fails, the dialog stays open and says why. */
  onSave: (text: string) => Promise<unknown>;
  onClose: () => void;
}

export function TextDialog({ title, label, text, onSave, onClose }: TextDialogProps): JSX.Element {
  const [typed, setTyped] = useState(text);
  const { run, isBusy, error } = useAction();
  return (
    <Dialog title={title} onClose={onClose}>
      <label class="field">
        <span class="muted">{label}</span>
        <textarea
          class="code"
          rows={16}
          spellcheck={false}
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
      </label>
      {error && <Notice tone="error">{error}</Notice>}
      <button class="primary" disabled={isBusy} onClick={run(() => onSave(typed).then(onClose))}>
        Save
      </button>
    </Dialog>
  );
}
