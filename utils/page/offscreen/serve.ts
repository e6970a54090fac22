import { detectWall } from '../../document/detect/page/wall';
import { isWellFormed } from '../../document/dom/syntax';
import { linksOf } from '../../document/extract/page-links';
import { pageMarkdown } from '../../document/markdown/page-markdown';
import { marksOf } from '../../document/parsed/marks';
import { parseBody } from '../../document/parsed/parse';
import { readParsed } from '../../document/parsed/read-parsed';
import { otherList } from '../../document/repair/lost-rows';
import { repair } from '../../document/repair/repair';
import type { OffscreenCalls, OffscreenReply, OffscreenRequest } from '../../model/messages/offscreen-calls';
import { answerCall, type Handlers } from '../../model/messages/protocol';
import { isScriptMark } from '../../model/reading/parsed-page';
import { matchInWorker } from './patterns';

const calls: Handlers<OffscreenCalls> = {
  read: async ({ body, job }) => readParsed(await parseBody(body), body.url, job),
  async links(body) {
    const doc = await parseBody(body);
    return { ...linksOf(doc, body.url), scripts: marksOf(doc, []).filter(isScriptMark).sort().join() };
  },
  markdown: async (body) => pageMarkdown(await parseBody(body)),
  // Loaded on first use, since it brings every country's numbering plan.
  contacts: async (body) => (await import('../../document/contacts')).contactsOf(await parseBody(body), body.url),
  wall: (html) => detectWall(new DOMParser().parseFromString(html, 'text/html')),
  otherList: async ({ body, page }) => otherList(await parseBody(body), body.url, page),
  repair: async (job) => repair(await parseBody(job.body), job),
  match: matchInWorker,
  badSelectors: (selectors) => selectors.filter((selector) => !isWellFormed(selector)),
  blobAddress: (file) => URL.createObjectURL(file),
  releaseBlob: (address) => URL.revokeObjectURL(address),
};

const answer = async (request: OffscreenRequest): Promise<OffscreenReply> => ({
  id: request.id,
  ...(await answerCall(calls, request)),
});

function accept({ origin, ports: [port] }: MessageEvent): void {
  if (origin !== location.origin || !port) return;
  port.onmessage = async ({ data }: MessageEvent<OffscreenRequest>) => port.postMessage(await answer(data));
}

export function serveOffscreen(): void {
  if (import.meta.env.FIREFOX) window.onmessage = accept;
  else navigator.serviceWorker.onmessage = accept;
}
