import { db } from '../../data/store/db';
import { offscreen } from '../../engine/browser/offscreen';
import { whileDriving } from '../../engine/browser/readiness';
import { preflight } from '../../engine/crawl/preflight';
import { matchPattern } from '../../engine/visit/patterns';
import { forBothDesigns } from '../../model/drift/both-designs';
import type { Check, LevelCheck, Repair } from '../../model/drift/findings';
import type { LevelFingerprint, SelectorMismatch } from '../../model/drift/fingerprint';
import { deadSelectors, mismatchesOf, nextMismatch } from '../../model/drift/mismatches';
import { Observer } from '../../model/drift/observer';
import { foldProfile, NO_PROFILE } from '../../model/reading/profile';
import type { Batch } from '../../model/reading/reading';
import { recipeIdentity } from '../../model/recipe/identity';
import { dataFields } from '../../model/recipe/fields';
import { levelNamed, levelsInOrder } from '../../model/recipe/levels';
import { DEFAULT_OPTIONS } from '../../model/recipe/options';
import type { PageSpec, Recipe } from '../../model/recipe/schema';
import { Starts } from '../../model/recipe/starts';
import { finishRecords } from '../../model/run/finish-records';
import { TO_PRESS } from '../../model/run/press';
import { pageTable } from '../../model/table/page-table';
import { namedPageOf, type NamedPage } from './named-page';
import { rowsToPress, Sampler, type Read, type Sample, type SampleStart } from './sampler';

const SAMPLES = 3;
const PREVIEW_ROWS = 5;
const DEADLINE_MS = 600_000;

/** Markup that is read again has none of the page's answers, so its rows keep the values that they had from those. */
function withDataOf(rendered: Batch, parsed: Batch, page: PageSpec): Batch {
  if (rendered.records.length !== parsed.records.length) return parsed;
  const dataOf = (i: number): object =>
    Object.fromEntries(dataFields(page).map(([name]) => [name, rendered.records[i]!.values[name]]));
  return { ...parsed, records: parsed.records.map((one, i) => ({ ...one, values: { ...one.values, ...dataOf(i) } })) };
}

async function examine(
  page: PageSpec,
  print: LevelFingerprint | null,
  read: Read[],
  isWanted: (mismatch: SelectorMismatch) => boolean = () => true,
): Promise<Repair> {
  const seen = new Observer(page);
  const moved: SelectorMismatch[] = [];
  for (const { batch } of read) {
    seen.see(batch);
    if (print) moved.push(...mismatchesOf(seen, print, false).filter(({ part }) => part === 'next'));
    if (seen.pages === 1 && seen.structure?.hasOtherPager) moved.push(nextMismatch(page));
  }
  const all = [...moved, ...(print ? mismatchesOf(seen, print, true) : []), ...deadSelectors(seen, print)];
  const mismatches = [...new Map(all.map((mismatch) => [JSON.stringify(mismatch), mismatch])).values()].filter(
    isWanted,
  );
  if (!mismatches.length) return { page, findings: [] };
  const { body } = read.find(({ batch }) => batch.records.length) ?? read[0]!;
  const repaired = await offscreen('repair', { body, page, print, mismatches });
  if (!repaired.findings.some(({ proposal }) => proposal)) return repaired;
  for (const sample of read) {
    const job = { page: repaired.page, learned: NO_PROFILE, pageNumber: 1 };
    sample.batch = withDataOf(sample.batch, await offscreen('read', { body: sample.body, job }), page);
  }
  return repaired;
}

/** What these pages are like, for a recipe that has had no good run. */
function printOf(page: PageSpec, read: Read[]): LevelFingerprint | null {
  const seen = new Observer(page);
  for (const { batch } of read) seen.see(batch);
  const filled = [...seen.fields].map(([name, field]): [string, number] => [name, field.filled]);
  return seen.records ? seen.print({ records: seen.records, dropped: 0, filled }) : null;
}

/** A site may have changed only some of its pages, so the one that a run stopped at is examined by itself. */
async function examineNamed(
  page: PageSpec,
  print: LevelFingerprint | null,
  fitting: Read[],
  named: Read,
  { fields }: NamedPage,
): Promise<Repair> {
  const wasNamed = ({ field }: SelectorMismatch): boolean => field === undefined || fields.includes(field);
  const repair = await examine(page, print ?? printOf(page, fitting), [named], wasNamed);
  if (!fitting[0]) return repair;
  // A detected column has no selector for the old design yet.
  const mismatches = repair.findings.filter(({ part, proposal }) => part === 'column' && proposal);
  const old = mismatches.length
    ? await offscreen('repair', { body: fitting[0].body, page, print, mismatches })
    : { page };
  return forBothDesigns(old.page, repair);
}

async function checkLevels(recipe: Recipe, sampler: Sampler): Promise<Check> {
  const starts = new Starts(recipe);
  const fingerprints = (await db.fingerprints.get(recipeIdentity(recipe)))?.levels ?? [];
  const namedPage = await namedPageOf(recipe);
  const check: Check = { levels: [], repaired: structuredClone(recipe) };
  const addresses: SampleStart[][] = recipe.pages.map(() => []);
  addresses[0] = Array.from({ length: Math.min(SAMPLES, starts.count) }, (_, i) => starts.at(i));
  for (const level of levelsInOrder(recipe)) {
    // Contacts are found without selectors, so the firms' sites are not troubled.
    if (recipe.pages[level]!.contacts && !recipe.pages[level]!.fields) continue;
    const samples: (Sample | undefined)[] = [];
    for (const start of addresses[level]!.slice(0, SAMPLES))
      samples.push(await sampler.take(level, start, level === 0));
    const read = samples.filter((sample) => sample && 'batch' in sample) as Read[];
    const named = namedPage?.level === level ? await sampler.take(level, namedPage.start, level === 0) : undefined;
    const failures = [...samples, named].flatMap((sample) =>
      sample && 'fault' in sample ? { url: sample.url, cause: sample.fault } : [],
    );
    const [spec, print] = [recipe.pages[level]!, fingerprints[level] ?? null];
    let repair = await examine(spec, print, read);
    if (!repair.findings.length && namedPage && named && 'batch' in named) {
      repair = await examineNamed(spec, print, read, named, namedPage);
      read.unshift(named);
    }
    const { page, findings } = repair;
    const result: LevelCheck = { name: page.name, pages: read.length, failures, findings };
    for (const sample of read) {
      const { batch, inputs } = sample;
      const records = await finishRecords(batch, page, matchPattern);
      if (records.length)
        result.preview ??= pageTable(page, foldProfile(NO_PROFILE, batch.observations), records.slice(0, PREVIEW_ROWS));
      for (const [field, name] of Object.entries(page.follow ?? {})) {
        const urls = records.flatMap(({ values }) => values?.[field] ?? []).map(String);
        addresses[levelNamed(recipe, name)]!.push(
          ...[...new Set(urls)]
            .filter((url) => url !== TO_PRESS)
            .slice(0, SAMPLES)
            .map((url) => ({ url, inputs })),
          ...rowsToPress(sample, level, field).slice(0, SAMPLES),
        );
      }
    }
    check.repaired.pages[level] = page;
    check.levels.push(result);
  }
  return check;
}

/** Reads a few pages of each level, says which selectors no longer fit, and proposes others. */
export async function checkRecipe(recipe: Recipe, secrets?: Record<string, string>): Promise<Check> {
  await preflight(recipe, DEFAULT_OPTIONS);
  return whileDriving(() => {
    const sampler = new Sampler(recipe, secrets, AbortSignal.timeout(DEADLINE_MS));
    return checkLevels(recipe, sampler).finally(() => sampler.close());
  });
}
