import { MOVE_KEYS, type Move } from '../../model/messages/pointing';

/** Takes the keys of pointing from the page. The outline may be in another frame, so the panel acts on them. */
export function listenToKeys(onMove: (move: Move) => void, onCancel: () => void, signal: AbortSignal): void {
  function onKey(event: KeyboardEvent): void {
    const tabMove = event.shiftKey ? 'previous' : 'next';
    const move = event.key === 'Tab' ? tabMove : MOVE_KEYS[event.key];
    const isShortcut = event.altKey || event.ctrlKey || event.metaKey;
    if (!event.isTrusted || isShortcut || (!move && event.key !== 'Escape')) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (move) onMove(move);
    else onCancel();
  }
  window.addEventListener('keydown', onKey, { signal, capture: true });
}
