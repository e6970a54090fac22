import { useEffect, useRef, useState } from 'preact/hooks';
import type { PointerResult, PointerOrder } from '../../utils/model/messages/pointing';
import { point, type Pointing } from '../../utils/ui/builder/pointing';
import type { FrontTab } from './use-tab';

export interface Pointer {
  /** What the page is listening for. */
  order?: PointerOrder;
  /** Why the last click was not accepted. */
  hint?: string;
  start(order: PointerOrder): void;
  stop(): void;
}

/** Keeps an order in force in a tab, also on the pages that the tab goes on to. */
export function usePointer(tab: FrontTab, onFinding: (finding: PointerResult) => void): Pointer {
  const [wanted, setWanted] = useState<{ order: PointerOrder; tabId: number }>();
  const [listening, setListening] = useState<PointerOrder>();
  const [hint, setHint] = useState<string>();
  const latestOnFinding = useRef(onFinding);
  latestOnFinding.current = onFinding;
  const order = wanted?.tabId === tab.id ? wanted.order : undefined;
  const stop = (): void => setWanted(undefined);

  useEffect(() => {
    setHint(undefined);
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
      const onKey = ({ key }: KeyboardEvent): void =>
        key === 'Escape' ? stop() : key === 'ArrowUp' ? pointing.widen() : undefined;
      if (order?.order === 'pick') window.addEventListener('keydown', onKey, { signal });
      setListening(order);
    }
    point(tab.id, order, take).then(onListening, () => signal.aborted || stop());
    return () => ended.abort();
  }, [order, tab.version]);

  return {
    order: order === listening ? order : undefined,
    hint,
    start: (next) => setWanted({ order: next, tabId: tab.id }),
    stop,
  };
}
