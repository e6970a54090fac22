import { useEffect, useState } from 'preact/hooks';
import { browser, type Browser } from 'wxt/browser';
import { randomId } from '../../utils/core/hash';

export type Update<T> = (change: (value: T) => T) => void;

/** The browser sorts the keys of a stored object, which would sort a recipe's columns. So it is given text. */
interface Kept {
  json: string;
  panelId: string;
}

const panelId = randomId();

const isKept = (stored: unknown): stored is Kept => typeof (stored as Partial<Kept> | undefined)?.json === 'string';

/**
 * State that outlives the panel, and that the panels of all windows share: `session` until the browser closes, `local`
 * beyond. Undefined until it is read.
 */
export function useStored<T>(area: 'session' | 'local', key: string, initial: T): [T | undefined, Update<T>] {
  const [value, setValue] = useState<T>();
  useEffect(() => {
    // The first release stored the object itself.
    const take = (stored: unknown): void =>
      setValue((isKept(stored) ? JSON.parse(stored.json) : (stored ?? initial)) as T);
    const onChange = (changes: Record<string, Browser.storage.StorageChange>): void => {
      const stored = changes[key]?.newValue;
      if (isKept(stored) && stored.panelId !== panelId) take(stored);
    };
    void browser.storage[area].get(key).then((stored) => take(stored[key]));
    browser.storage[area].onChanged.addListener(onChange);
    return () => browser.storage[area].onChanged.removeListener(onChange);
  }, []);
  const update: Update<T> = (change) =>
    setValue((before) => {
      const after = change(before ?? initial);
      // What is too large to keep, such as a very long list of addresses, lasts as long as the panel.
      browser.storage[area].set({ [key]: { json: JSON.stringify(after), panelId } satisfies Kept }).catch(() => {});
      return after;
    });
  return [value, update];
}
