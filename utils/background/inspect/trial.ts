import { offscreen } from '../../engine/browser/offscreen';
import { whileDriving } from '../../engine/browser/readiness';
import { matchPattern } from '../../engine/visit/patterns';
import { reasonToLeave } from '../../model/harm/policy';
import type { RequestOf } from '../../model/messages/requests';
import type { Trial } from '../../model/messages/trial';
import type { Batch } from '../../model/reading/reading';
import { NO_PROFILE } from '../../model/reading/profile';
import { fieldsOf } from '../../model/recipe/fields';
import type { PageSpec, Recipe } from '../../model/recipe/schema';
import { literal } from '../../model/recipe/template';
import { finishRecords } from '../../model/run/finish-records';
import { rowsToPress, Sampler, type Read, type Sample } from './sampler';

const DEADLINE_MS = 60_000;

type Order = RequestOf<'trial'>;
type RowOrder = Extract<Order['press'], object>;

const isRead = (sample: Sample | undefined): sample is Read => sample !== undefined && 'batch' in sample;

async function resultOf(batch: Batch, page: PageSpec): Promise<Extract<Trial, { outcome: 'read' }>> {
  const records = await finishRecords(batch, page, matchPattern);
  return { outcome: 'read', rows: records.length, first: records[0]?.values ?? {}, control: null };
}

async function byAddress(sampler: Sampler, { page, url }: Order): Promise<Trial> {
  const sample = await sampler.take(0, { url, inputs: {} }, true);
  if (!isRead(sample)) return { outcome: 'unread' };
  const job = { page, learned: NO_PROFILE, pageNumber: 2 };
  const control = page.next ? (await offscreen('read', { body: sample.body, job })).control : null;
  return { ...(await resultOf(sample.batch, page)), control };
}

async function byNext(sampler: Sampler, { page, url }: Order): Promise<Trial> {
  const sample = await sampler.take(0, { url, inputs: {} }, true, true);
  if (!isRead(sample)) return { outcome: 'unread' };
  if (!sample.turned) return { outcome: 'not-there' };
  const { batch, control } = sample.turned;
  const before = new Set(sample.batch.records.map(({ id }) => id));
  const fresh = batch.records.filter(({ id }) => !before.has(id));
  if (!fresh.length) return { outcome: 'no-effect' };
  // A site that keeps the page in the session has now moved on for the user's tab too.
  const again = await sampler.take(0, { url, inputs: {} }, true);
  const isPageKept = isRead(again) && again.batch.records.some(({ id }) => id === fresh.at(-1)?.id);
  return { ...(await resultOf({ ...batch, records: fresh }, page)), control, isPageKept };
}

async function byRow(sampler: Sampler, { page, url }: Order, { field, row }: RowOrder): Promise<Trial> {
  const list = await sampler.take(0, { url, inputs: {} }, true);
  if (!isRead(list)) return { outcome: 'unread' };
  const rows = rowsToPress(list, 0, field);
  const other = row === undefined ? rows[1] : rows.find(({ via }) => via?.place !== row);
  if (!other) return { outcome: 'not-there' };
  const opened = await sampler.take(1, other, false);
  return isRead(opened) ? resultOf(opened.batch, page) : { outcome: 'unread' };
}

/** A trial does no steps, and follows only the row that it presses. */
function pagesOf({ page, press }: Order): PageSpec[] {
  const own = { ...page, steps: undefined, follow: undefined };
  if (typeof press !== 'object') return [own];
  return [{ ...press.list, steps: undefined, next: undefined, follow: { [press.field]: page.name } }, own];
}

/** Reads one more page or row with what the user picked, in a tab of Gleaner's own. Nothing is stored. */
export async function tryPage(order: Order): Promise<Trial> {
  const { url, from, cookieStore, press } = order;
  const row = typeof press === 'object' ? press : undefined;
  // The user's yes to a control that looks harmful was for the run.
  const isHarmful = row && fieldsOf(row.list).some(([name, { confirmed }]) => name === row.field && confirmed);
  if (isHarmful || reasonToLeave({ url, pageUrl: from })) return { outcome: 'left-alone' };
  const recipe: Recipe = { version: 1, start: [literal(url)], pages: pagesOf(order) };
  return whileDriving(() => {
    const sampler = new Sampler(recipe, undefined, AbortSignal.timeout(DEADLINE_MS), cookieStore);
    const trial = row ? byRow(sampler, order, row) : press ? byNext(sampler, order) : byAddress(sampler, order);
    return trial.finally(() => sampler.close());
  });
}
