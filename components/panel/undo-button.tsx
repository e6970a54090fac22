import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Icon } from '../ui/icon';
import type { Editing } from './draft';

/** Takes back the last edit, also by Ctrl+Z outside a text box. */
export function UndoButton({ editing }: { editing: Editing }): JSX.Element {
  useEffect(() => {
    function onKey({ key, ctrlKey, metaKey, shiftKey, target }: KeyboardEvent): void {
      const isTyping = (target as Element).matches('textarea, input:not([type=checkbox])');
      if (key === 'z' && (ctrlKey || metaKey) && !shiftKey && !isTyping) editing.undo();
    }
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [editing]);
  return (
    <button class="quiet slim" onClick={editing.undo}>
      <Icon name="undo" /> Undo
    </button>
  );
}
