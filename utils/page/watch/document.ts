import { randomId } from '../../core/hash';
import type { DocumentInfo } from '../../model/reading/reading';

const id = randomId();

export const navigationTiming = (): PerformanceNavigationTiming | undefined =>
  performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;

export const isJsonDocument = (): boolean => /[/+]json$/.test(document.contentType);

/** The browser shows JSON and plain text in one `<pre>`. */
export const documentText = (): string => document.querySelector('pre')?.textContent ?? '';

function arrivalOf(timing?: PerformanceNavigationTiming): DocumentInfo['arrival'] {
  if (timing?.type === 'back_forward') return 'history';
  return document.referrer && timing?.type !== 'reload' ? 'link' : 'unknown';
}

export function documentInfo(): DocumentInfo {
  const timing = navigationTiming();
  return {
    id,
    url: location.href,
    status: timing?.responseStatus ?? 0,
    loadedUrl: timing?.name ?? location.href,
    redirected: Boolean(timing?.redirectCount),
    arrival: arrivalOf(timing),
    responseMs: timing ? timing.responseStart - timing.requestStart : 0,
  };
}

/** From the request until the last thing that the page asked for had come. */
export function loadTime(): number {
  const entries = ['navigation', 'resource'].flatMap((type) => performance.getEntriesByType(type));
  return Math.max(0, ...entries.map(({ startTime, duration }) => startTime + duration));
}
