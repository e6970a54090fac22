import { useEffect, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';

export type Update<T> = (change: (value: T) => T) => void;

/** State that outlives the panel: `session` until the browser closes, `local` beyond. Undefined until it is read. */
export function useStored<T>(area: 'session' | 'local', key: string, initial: T): [T | undefined, Update<T>] {
  const [value, setValue] = useState<T>();
  useEffect(() => {
    void browser.storage[area].get(key).then((stored) => setValue((stored[key] as T | undefined) ?? initial));
  }, []);
  const update: Update<T> = (change) =>
    setValue((before) => {
      const after = change(before ?? initial);
      // What is too large to keep, such as a very long list of addresses, lasts as long as the panel.
      browser.storage[area].set({ [key]: after }).catch(() => {});
      return after;
    });
  return [value, update];
}
