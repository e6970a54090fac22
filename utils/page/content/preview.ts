import { withoutElement } from '../../document/extract/control';
import { fieldsFor } from '../../document/detect/columns';
import { detectLists, rowsSelector, type ListDetector } from '../../document/detect/lists';
import listWeights from '../../document/detect/lists/weights.json';
import { selectorFor } from '../../document/detect/shared/selectors';
import { isTurned } from '../../document/detect/shared/turned-table';
import { selectRecords } from '../../document/dom/select';
import type { RecordElements } from '../../document/dom/tree';
import type { RowsSelector } from '../../model/recipe/schema';
import type { DetectedList, Pager } from '../../document/detect/shared/types';
import { withCachedStyles } from '../../document/dom/visibility';
import { listAlternative } from '../../document/extract/alternatives';
import { tableOffers } from '../../document/extract/tables';
import type { PageResult } from '../../model/messages/page-calls';
import type { Control } from '../../model/reading/reading';
import { findCutOff } from '../controls/cut-off';
import { findFileButtons } from '../controls/file-buttons';
import { missedAnswers } from '../sources/missed-answers';
import type { PageJob } from '../sources/source';
import { IDLE_MS, UNLIKELY_MS } from '../../model/timeline/durations';
import type { Sight } from '../../model/timeline/events';
import { settle } from '../../model/timeline/settle';
import { isJsonDocument } from '../watch/document';
import { contentFrames, framesArrive, markFrame } from '../watch/frames';
import { outline } from '../watch/outline';
import { isStatic } from '../watch/surroundings';
import type { PageWatch } from '../watch/watch';
import { Reader } from './reader';
import { notePreview } from './shown-preview';
import { findClosedRows } from '../controls/closed-rows';

export const describeControl = (pager: Pager | null): Control | null =>
  pager && { ...withoutElement(pager), isAddressOnly: isJsonDocument() };

/** Finds the lists of this document, and keeps them for a reader that follows at once. */
export class Survey {
  private kept?: { lists: DetectedList[]; version: number; until: number };

  constructor(private readonly watch: PageWatch) {}

  readonly detect: ListDetector = (doc) => {
    const { kept } = this;
    if (kept?.version === this.watch.version && performance.now() < kept.until) return kept.lists;
    this.kept = undefined;
    return detectLists(doc);
  };

  /** The lists, best first, and the frames that may hold more. */
  async run(signal: AbortSignal): Promise<PageResult<'survey'>> {
    const { watch } = this;
    let lists: DetectedList[] = [];
    const look = (): Sight => {
      lists = this.detect(document);
      const ready = lists.some((list) => list.confident);
      return { signature: lists.map(({ records }) => records.length).join(), ready, hasList: ready };
    };
    if ((await settle(watch, { look, graceMs: UNLIKELY_MS, signal })) !== 'ready') {
      await framesArrive(contentFrames(), signal);
    } else {
      this.kept = { lists, version: watch.version, until: performance.now() + IDLE_MS };
    }
    return {
      lists: lists.map(({ records, score, confident }) => ({
        ...listAlternative(records),
        score,
        sureBelow: score - listWeights.sureMargin,
        confident,
      })),
      frames: contentFrames().map((frame) => ({
        token: markFrame(frame),
        selector: selectorFor(frame),
        url: frame.src,
      })),
    };
  }
}

/** A selector for the records, if one gives exactly them. None does for a table on its side. */
function exactSelector(records: RecordElements[]): RowsSelector | undefined {
  if (!records.length || records.every(isTurned)) return undefined;
  const rows = rowsSelector(records);
  const found = typeof rows === 'string' ? selectRecords(document, rows) : selectRecords(document, rows.select, true);
  const heads = new Set(records.map(([head]) => head));
  const isSame = found.length === records.length && found.every(([head]) => heads.has(head));
  return isSame ? rows : undefined;
}

/** Reads the page with the reader that a run uses, and shows on the page what was read. */
export async function preview(watch: PageWatch, job: PageJob, signal: AbortSignal): Promise<PageResult<'preview'>> {
  watch.turn = undefined;
  const reader = new Reader(watch, job);
  const reading = await reader.read(signal);
  const pager = reader.control();
  const records = reader.elements;
  notePreview(records);
  const { columns, shape } = job.witness.profile;
  const fields = withCachedStyles(() => fieldsFor(columns, records, { read: reader.fieldsRead }));
  const answer = {
    reading,
    control: describeControl(pager),
    canScroll: !isStatic(),
    fields: fields,
    cutOff: findCutOff(records),
    closed: findClosedRows(records),
    fileButtons: findFileButtons(records),
    rows: job.page.rows === 'auto' && shape ? exactSelector(records) : undefined,
    tables: withCachedStyles(() => tableOffers(document)),
    missed: missedAnswers(watch, records),
  };
  // Outlines come last: any look at a style after them has the browser work out all styles again.
  outline('record', records.flat());
  outline('control', pager ? [pager.element.closest('select') ?? pager.element] : []);
  return answer;
}
