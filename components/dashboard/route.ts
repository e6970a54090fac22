import { useEffect, useState } from 'preact/hooks';
import { startRun } from '../run/start-run';

export const go = (route: string): void => void (location.hash = `/${route}`);

/** The parts of the address after `#/`. */
export function useRoute(): string[] {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener('hashchange', follow);
    follow();
    return () => removeEventListener('hashchange', follow);
  }, []);
  return hash.split('/').slice(1);
}

/** Has to be called in a click, since it may ask for access. */
export async function startAndShow(...run: Parameters<typeof startRun>): Promise<void> {
  go(`runs/${await startRun(...run)}`);
}
