import { UNKNOWN_MS } from '../../model/timeline/durations';

const MAX_SCRIPTS = 40;

/** Which of the things that a hidden tab lacks a page's scripts may rely on. */
export interface FrameUse {
  observers: boolean;
  frames: boolean;
}

async function scriptTexts(): Promise<string[]> {
  const loaded = (performance.getEntriesByType('resource') as PerformanceResourceTiming[])
    .filter(({ initiatorType, name }) => initiatorType === 'script' || /\.m?js(?:\?|$)/.test(name))
    .map(({ name }) => name);
  const urls = new Set([...loaded, ...[...document.scripts].map(({ src }) => src)].filter(Boolean));
  if (urls.size > MAX_SCRIPTS) throw new Error('too many scripts');
  async function read(url: string): Promise<string> {
    const init = { cache: 'force-cache', mode: 'same-origin', signal: AbortSignal.timeout(UNKNOWN_MS) } as const;
    return (await fetch(url, init)).text();
  }
  return [...[...document.scripts].map(({ text }) => text), ...(await Promise.all([...urls].map(read)))];
}

/** Goes by the names in the scripts' text. A script that cannot be read may use anything. */
export async function frameUse(): Promise<FrameUse> {
  const texts = await scriptTexts().catch(() => undefined);
  const names = (pattern: RegExp): boolean => texts?.some((text) => pattern.test(text)) ?? true;
  return { observers: names(/IntersectionObserver/), frames: names(/requestAnimationFrame|ResizeObserver/) };
}
