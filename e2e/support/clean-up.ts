import { afterAll } from 'vitest';

/** A `whenDone` for what lasts as long as a file's tests. The last clean-up that it is given runs first. */
export function afterTheFile() {
  const cleanUps = [];
  afterAll(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  });
  return (cleanUp) => cleanUps.unshift(cleanUp);
}
