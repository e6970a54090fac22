/**
 * The name of a Server-Timing entry that a request rule adds to the documents of a driven tab. A page's first script
 * runs before the worker can answer a message, and this header is one that can be read by then.
 */
export const DRIVEN_MARK = 'gleaner-driven';

export function hasDrivenMark(): boolean {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  // Firefox has no such entries on plain http.
  return navigation?.serverTiming?.some(({ name }) => name === DRIVEN_MARK) ?? false;
}
