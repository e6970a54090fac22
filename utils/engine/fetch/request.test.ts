import { afterEach, expect, it, vi } from 'vitest';
import { request } from './request';

const asking = { signal: new AbortController().signal, mayGo: () => false, maxBytes: 100 };
afterEach(() => vi.unstubAllGlobals());

it('stops reading a body of no announced length at the limit', async () => {
  const cancel = vi.fn();
  const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(30)), cancel });
  vi.stubGlobal('fetch', async () => new Response(endless));
  expect((await request('https://site.test/', asking)).bytes).toBeUndefined();
  expect(cancel).toHaveBeenCalled();
});

it('gives a body that just fits', async () => {
  vi.stubGlobal('fetch', async () => new Response(new Uint8Array(100).fill(7)));
  expect((await request('https://site.test/', asking)).bytes).toEqual(new Uint8Array(100).fill(7));
});

it.each([
  ['no-response', (signal) => new Promise((_, reject) => signal.addEventListener('abort', reject))],
  [
    'endless-response',
    (signal) =>
      new Response(new ReadableStream({ start: (body) => signal.addEventListener('abort', () => body.error()) })),
  ],
])('names a time-out %s', async (code, respond) => {
  vi.stubGlobal('fetch', async (_, { signal }) => respond(signal));
  await expect(request('https://site.test/', { ...asking, deadlineMs: 1 })).rejects.toMatchObject({ detail: { code } });
});
