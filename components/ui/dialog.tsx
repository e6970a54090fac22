import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useAction } from './hooks';
import { IconButton } from './icon';
import { Notice } from './notice';

interface DialogProps {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog({ title, onClose, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <div class="stack">
        <div class="row">
          <h2 class="grow clip">{title}</h2>
          <IconButton icon="close" label="Close" onClick={() => dialog.current?.close()} />
        </div>
        {children}
      </div>
    </dialog>
  );
}

interface DeleteButtonProps {
  /** Such as "Delete this run". */
  label: string;
  /** What will be lost. */
  loss: string;
  showsLabel?: boolean;
  onDelete: () => Promise<unknown>;
}

/** Asks before it deletes. */
export function DeleteButton({ label, loss, showsLabel, onDelete }: DeleteButtonProps): JSX.Element {
  const [isAsking, setIsAsking] = useState(false);
  const { run, isBusy, error } = useAction();
  const ask = (): void => setIsAsking(true);
  const close = (): void => setIsAsking(false);
  return (
    <>
      {showsLabel ? (
        <button class="danger" onClick={ask}>
          {label}
        </button>
      ) : (
        <IconButton icon="trash" label={label} onClick={ask} />
      )}
      {isAsking && (
        <Dialog title={`${label}?`} onClose={close}>
          <p class="break">{loss} This cannot be undone.</p>
          {error && <Notice tone="error">{error}</Notice>}
          <div class="row">
            <button class="danger" disabled={isBusy} onClick={run(() => onDelete().then(close))}>
              Delete
            </button>
            <button onClick={close}>Cancel</button>
          </div>
        </Dialog>
      )}
    </>
  );
}
