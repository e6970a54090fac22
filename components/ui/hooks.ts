import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useState, type Inputs } from 'preact/hooks';
import { messageOf } from '../../utils/core/errors';

export interface Loaded<T> {
  /** The latest value, which stays while the next one loads. */
  value?: T;
  error?: string;
  isLoading: boolean;
}

/** Loads again when the inputs change, and every `everyMs` if that is given. A late result to old inputs is dropped. */
export function useLoaded<T>(load: () => Promise<T>, inputs: Inputs, everyMs?: number): Loaded<T> {
  const [state, setState] = useState<Loaded<T> & { inputs?: Inputs }>({ isLoading: true });
  useEffect(() => {
    let isCurrent = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const run = async (): Promise<void> => {
      const outcome = await load().then(
        (value) => ({ value }),
        (error: unknown) => ({ error: messageOf(error) }),
      );
      if (!isCurrent) return;
      setState(({ value }) => ({ value, ...outcome, isLoading: false, inputs }));
      if (everyMs) timer = setTimeout(() => void run(), everyMs);
    };
    void run();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [...inputs, everyMs]);
  const isStale = !state.inputs || state.inputs.some((input, i) => input !== inputs[i]);
  return isStale ? { value: state.value, isLoading: true } : state;
}

export interface Action {
  /** Makes a click handler of some work. */
  run(work: () => Promise<unknown>): () => void;
  isBusy: boolean;
  error?: string;
}

/** Tracks work that the user starts: whether it is running, and its error. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false });
  const run: Action['run'] = (work) => () => {
    setState({ isBusy: true });
    // Called in the click itself, since a permission prompt or a file dialog needs the gesture.
    (async () => work())().then(
      () => setState({ isBusy: false }),
      (error: unknown) => setState({ isBusy: false, error: messageOf(error) }),
    );
  };
  return { ...state, run };
}

/** An element's inner size, kept up to date. */
export function useSize(element: RefObject<Element | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const measure = (): void => setSize({ width: target.clientWidth, height: target.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, []);
  return size;
}
