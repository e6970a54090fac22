import { sleep } from '../../core/async';
import { detectWall } from '../../document/detect/page/wall';
import { firstPageControl } from '../../document/detect/pager';
import type { Pager } from '../../document/detect/shared/types';
import { selectElements } from '../../document/dom/select';
import { findControl } from '../../document/extract/control';
import { readField } from '../../document/extract/field';
import { rankingOf } from '../../document/extract/ranking';
import { drawnHtml } from '../../document/dom/drawn-html';
import { linksOf } from '../../document/extract/page-links';
import type { PageCalls } from '../../model/messages/page-calls';
import type { Handlers } from '../../model/messages/protocol';
import { showsRewording } from '../../model/reading/way-back';
import { Witness } from '../../model/reading/profile';
import type { ReadJob } from '../../model/reading/reading';
import { DocumentGone } from '../../model/run/errors';
import { press } from '../input/press';
import { Expander } from '../press/expander';
import type { FilePress } from '../press/file-press';
import type { Opening } from '../press/opening';
import { showsListWithout } from '../press/row-marks';
import type { PageJob } from '../sources/source';
import { EFFECT_MS, LONG_MS, SLOW_MS, UNSEEN_MS } from '../../model/timeline/durations';
import { calm, waitFor } from '../../model/timeline/settle';
import { documentInfo, loadTime } from '../watch/document';
import { frameCrossing, markFrame } from '../watch/frames';
import { clearOutlines } from '../watch/outline';
import { goBack } from '../watch/user-input';
import type { PageWatch } from '../watch/watch';
import { blobAsData } from './blobs';
import { PageRequest } from './page-request';
import { describeControl, preview, Survey } from './preview';
import { Reader } from './reader';
import { doStep } from './steps';
import type { WatchedPress } from '../press/watched-press';

const NEW_DOCUMENT = { kind: 'document', hasTimedOut: false, usedNetwork: true, failure: null } as const;

const outerControl = ({ page, pageNumber }: ReadJob): Pager | null =>
  findControl(document, page.next, { url: location.href, records: [], pageNumber });

export function createHandlers(watch: PageWatch): Handlers<Omit<PageCalls, 'claim'>, AbortSignal> {
  const request = new PageRequest();
  let reader: Reader | undefined;
  /** The latest reader, and those of the lists whose rows are being pressed. */
  const readers = new Map<string, Reader>();
  const expander = new Expander(watch);
  let control: Pager | null = null;
  let opening: Opening | undefined;
  let clicked: WatchedPress | undefined;
  const survey = new Survey(watch);

  function pageJob({ learned, ...job }: ReadJob): PageJob {
    return { ...job, witness: new Witness(learned, 'rendered', location.href), detect: survey.detect };
  }

  function begin(job: ReadJob): void {
    const region = job.isInPlace ? opening?.region : undefined;
    if (job.isInPlace && !region) throw new DocumentGone();
    for (const [id, { job: old }] of readers) {
      const isReplaced = !old.keepsRows || (job.keepsRows && old.page.name === job.page.name);
      if (isReplaced) readers.delete(id);
    }
    readers.set(job.readerId, new Reader(watch, { ...pageJob(job), region }, expander));
  }

  function continued(job: ReadJob): Reader {
    reader = readers.get(job.readerId);
    if (!reader) throw new DocumentGone();
    reader.job.pageNumber = job.pageNumber;
    return reader;
  }

  function filePressOf(job: ReadJob): FilePress {
    const { filePress } = continued(job).presser;
    if (!filePress) throw new DocumentGone();
    return filePress;
  }

  return {
    ping: documentInfo,
    async enter(selector, signal) {
      const crossing = await waitFor(watch, () => frameCrossing(selector), UNSEEN_MS, signal);
      return crossing && crossing !== 'none' ? { token: markFrame(crossing.frame), rest: crossing.rest } : null;
    },
    survey: (_, signal) => survey.run(signal),
    ranking: () => rankingOf(document, location.href),
    read(job, signal) {
      watch.order('drive');
      if (!readers.has(job.readerId)) begin(job);
      return continued(job).read(signal);
    },
    readMore: (job, signal) => continued(job).readMore(signal),
    async control(job, signal) {
      control = await continued(job).waitForControl(signal);
      return describeControl(control);
    },
    ending: (job) => continued(job).ending(),
    turn(job) {
      // The pager may have been drawn again since it was found.
      if (!control?.element.isConnected) control = continued(job).control();
      if (!control) throw new DocumentGone();
      if (showsRewording(control)) continued(job).job.witness.observe({ isNextReworded: true });
      continued(job).turn(control);
      return null;
    },
    outerControl: async (job, signal) =>
      describeControl(await waitFor(watch, () => outerControl(job), EFFECT_MS, signal)),
    expectTurn(job) {
      continued(job).expectTurn(false);
      return null;
    },
    outerTurn(job) {
      const outer = outerControl(job);
      if (!outer) throw new DocumentGone();
      watch.act();
      press(outer.element);
      return null;
    },
    preview: (job, signal) => preview(watch, pageJob(job), signal),
    async whenVisible(_, signal) {
      const until = performance.now() + LONG_MS;
      while (document.hidden && performance.now() < until) await watch.notifier.wait(signal, LONG_MS);
      return !document.hidden;
    },
    async restore({ toFirstPage }, signal) {
      const first = toFirstPage && reader ? firstPageControl(document, reader.elements) : undefined;
      if (first) {
        watch.act();
        press(first);
        await calm(watch, signal);
      }
      reader?.restoreScroll();
      return Boolean(first);
    },
    has: async (selector, signal) =>
      Boolean(await waitFor(watch, () => selectElements(document, selector)[0], UNSEEN_MS, signal)),
    step(step, signal) {
      watch.order('drive');
      const region = step.isInPlace ? opening?.region : undefined;
      clicked = undefined;
      return doStep(watch, step, { expander, region, onClick: (pressed) => (clicked = pressed) }, signal);
    },
    insist: async (_, signal) => (await clicked?.insist(signal)) ?? false,
    async pressRow(order, signal) {
      const { presser } = continued(order.job);
      const pressed = await presser.press(order, signal);
      opening = presser.opening;
      return pressed;
    },
    opened: ({ readerId }, signal) =>
      readers.get(readerId)?.presser.opening?.wait(signal) ?? { ...NEW_DOCUMENT, reached: location.href },
    caughtFile: (job, signal) => filePressOf(job).next(signal),
    endFilePress: ({ job, hasFile }, signal) => filePressOf(job).end(hasFile, signal),
    async lacksRow(marks, signal) {
      await watch.parsed(signal);
      return showsListWithout(marks);
    },
    closeRow({ readerId }, signal) {
      const own = readers.get(readerId)?.presser.opening;
      if (!own) goBack();
      return own?.close(signal) ?? 'returning';
    },
    async calm(_, signal) {
      await calm(watch, signal);
      return documentInfo();
    },
    async field(field, signal) {
      const read = (): ReturnType<typeof readField> => readField([document.documentElement], field);
      await waitFor(watch, () => document.readyState !== 'loading' && read()?.length, UNSEEN_MS, signal);
      return read();
    },
    async html(_, signal) {
      await watch.parsed(signal);
      return `<!doctype html>\n${document.documentElement.outerHTML}`;
    },
    timeline: () => String(watch.timeline),

    async links({ withHtml }, signal) {
      await waitFor(watch, () => document.readyState === 'complete', LONG_MS, signal);
      await calm(watch, signal);
      return { ...linksOf(document), ...(withHtml && { html: drawnHtml(document) }), loadMs: loadTime() };
    },
    wall: () => detectWall(document),
    blob: (address) => blobAsData(address).catch(() => null),
    request: (asked) => request.send(asked),
    responsePart: () => request.nextPart(),
    endResponse: () => request.end(),
    async pose(token, signal) {
      scrollTo({ top: 0, behavior: 'instant' });
      const pictures = [...document.images];
      for (const picture of pictures) picture.loading = 'eager';
      const decoded = Promise.allSettled([document.fonts.ready, ...pictures.map((picture) => picture.decode())]);
      await Promise.race([decoded, sleep(SLOW_MS, signal)]);
      document.documentElement.dataset.gleaner = token;
      return null;
    },
    release() {
      clearOutlines();
      watch.stop();
      reader = opening = clicked = undefined;
      readers.clear();
      return null;
    },
  };
}
