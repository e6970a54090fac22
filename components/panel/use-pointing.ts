import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { MOVE_KEYS, type Move, type PointerOrder, type PointerResult } from '../../utils/model/messages/pointing';
import { point, type Pointing } from '../../utils/ui/builder/pointing';
import { isFocusLost } from '../ui/focus';
import type { FrontTab } from './use-tab';

export interface Pointer {
  /** What the page is listening for. */
  order?: PointerOrder;
  /** Why the last choice was not accepted. */
  hint?: string;
  /** What is outlined on the page, in words. */
  outlined?: string;
  start(order: PointerOrder): void;
  stop(): void;
}

const PANEL_KEYS: Partial<Record<string, Move>> = { ...MOVE_KEYS, PageDown: 'jump-on', PageUp: 'jump-back' };

/** The panel's own fields and buttons keep the keys that they use. */
function moveFor({ key, target, repeat, altKey, ctrlKey, metaKey }: KeyboardEvent): Move | undefined {
  const move = PANEL_KEYS[key];
  const users = move === 'choose' ? 'input, select, textarea, button, a, summary' : 'input, select, textarea';
  const isTaken = altKey || ctrlKey || metaKey || (target as Element).matches(users);
  // The Enter that began the pointing may still be held down.
  return isTaken || (move === 'choose' && repeat) ? undefined : move;
}

/** The control that began the pointing, or the one drawn in its place, or else the screen's first. */
function controlLike(origin: Element | null): HTMLElement | undefined {
  const controls = [...document.querySelectorAll<HTMLElement>('main button:enabled, footer button:enabled')];
  const shown = controls.filter((one) => one.checkVisibility());
  const hasSameLabel = (one: Element): boolean =>
    one.textContent === origin?.textContent && one.ariaLabel === origin.ariaLabel;
  return shown.find((one) => one === origin) ?? shown.find(hasSameLabel) ?? shown[0];
}

/** Keeps an order in force in a tab, also on the pages that the tab goes on to. */
export function usePointer(tab: FrontTab, onFinding: (finding: PointerResult) => void): Pointer {
  const [wanted, setWanted] = useState<{ order: PointerOrder; tabId: number }>();
  const [listening, setListening] = useState<PointerOrder>();
  const [hint, setHint] = useState<string>();
  const [outlined, setOutlined] = useState<string>();
  const origin = useRef<Element | null>(null);
  const latestOnFinding = useRef(onFinding);
  latestOnFinding.current = onFinding;
  const order = wanted?.tabId === tab.id ? wanted.order : undefined;
  const stop = (): void => setWanted(undefined);

  function start(next: PointerOrder): void {
    origin.current = document.activeElement;
    setWanted({ order: next, tabId: tab.id });
  }

  useLayoutEffect(() => {
    if (origin.current && !order && isFocusLost()) controlLike(origin.current)?.focus();
  }, [order]);

  useEffect(() => {
    setHint(undefined);
    setOutlined(undefined);
    if (!order) return;
    const ended = new AbortController();
    const { signal } = ended;
    function take(finding: PointerResult): void {
      if (finding.found === 'nothing') return setHint(finding.hint);
      const picksSeveral = order?.order === 'pick' && order.goal === 'opened';
      const goesOn = finding.found === 'step' || (picksSeveral && finding.found !== 'cancel');
      if (goesOn) setHint(undefined);
      else stop();
      latestOnFinding.current(finding);
    }
    function onListening(pointing: Pointing): void {
      if (signal.aborted) return pointing.stop();
      signal.addEventListener('abort', pointing.stop);
      // The keyboard is still with the panel, where the user pressed the button.
      function onKey(event: KeyboardEvent): void {
        if (event.key === 'Escape') return stop();
        const move = moveFor(event);
        if (!move) return;
        event.preventDefault();
        setHint(undefined);
        pointing.move(move);
      }
      if (order?.order === 'pick') window.addEventListener('keydown', onKey, { signal });
      setListening(order);
    }
    point(tab.id, order, take, setOutlined).then(onListening, () => signal.aborted || stop());
    return () => ended.abort();
  }, [order, tab.version]);

  return { order: order === listening ? order : undefined, hint, outlined, start, stop };
}
