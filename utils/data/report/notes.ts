import { counted, formatCount } from '../../core/words';
import { withoutTokens } from '../../model/harm/scrub';
import { CONTACTS_NOTE } from '../../model/recipe/contacts';
import { levelsInOrder, pageAt } from '../../model/recipe/levels';
import type { Recipe } from '../../model/recipe/schema';
import { inWords, type Message } from '../../model/run/message';
import type { Level, Run } from '../../model/run/types';
import { ColumnForms } from '../../model/run/unsettled';
import { runColumns, type Column } from '../../model/table/columns';
import { dataFields, readsTables, NO_OBJECT, unsurePlaceKey } from '../../model/recipe/fields';
import { factNotes } from './fact-notes';
import { windowNotes } from './windows';

export interface Fullness {
  name: string;
  filled: number;
  /** The records of the column's page. */
  of: number;
}

const UNFOLLOWED = {
  robots: 'the site asks programs to keep out (robots.txt)',
  endless: 'such pages have no end, as in a calendar',
};

export function fullnessOf(run: Run, recipe: Recipe): Fullness[] {
  if (run.kind !== 'scrape') return [];
  return runColumns(recipe, run).flatMap(({ name, key, level }) => {
    const counts = run.levels[level];
    // Each table fills only its own columns.
    if (readsTables(recipe.pages[level]?.rows)) return [];
    return counts ? { name, filled: new Map(counts.filled).get(key) ?? 0, of: counts.records } : [];
  });
}

/** Rounded down, so that only a full column says 100%. */
export const percentFull = ({ filled, of }: Fullness): string =>
  filled && filled * 100 < of ? '<1%' : `${of ? Math.floor((filled * 100) / of) : 0}%`;

function conversionNotes({ name, key, type }: Column, level: Level | undefined, readsData: boolean): string[] {
  if (!level) return [];
  const forms = new ColumnForms(level);
  const flagged = forms.flagged(key) - (readsData ? forms.flagged(NO_OBJECT) : 0);
  const guessed = forms.guessed(key);
  const [example, setting] = type === 'date' ? ['03/04/2026', 'dateOrder'] : ['1.234', 'decimal'];
  return [
    flagged > 0 &&
      `${name}: ${counted(flagged, 'value is', 'values are')} kept as text, since Gleaner could not tell which ${type} is meant.`,
    guessed > 0 &&
      `${name}: ${counted(guessed, 'value')} could be read in two ways, like ${example}. Gleaner went by the page's language or currency. If that is wrong, say how the site writes them: beside the column's type in the panel, or by "${setting}" in a recipe file.`,
  ].filter((note) => note !== false);
}

function placeNotes({ name, key }: Column, level: Level | undefined): string[] {
  const unsure = level ? new ColumnForms(level).flagged(unsurePlaceKey(key)) : 0;
  if (!unsure) return [];
  return [
    `${name}: ${counted(unsure, 'value')} may be wrong. The column is known only by its place, and other things stand around it there. The column _warnings marks such rows.`,
  ];
}

function liveNote(run: Run, recipe: Recipe): string | false {
  const names = runColumns(recipe, run)
    .filter(({ key, level }) => run.levels[level]?.learned.liveColumns?.includes(key))
    .map(({ name }) => name);
  return (
    names.length > 0 &&
    `${names.join(', ')}: these values are live, and changed during the run. Each row has them as they were when it was read.`
  );
}

/** Whether a map has left pictures and links to other sites unchecked. */
export const lacksChecks = ({ kind, rows }: Run, { pages }: Recipe): boolean =>
  kind === 'map' && rows > 0 && !pages[0]?.map?.checkLinks;

function checksNote(run: Run, recipe: Recipe): string | false {
  if (lacksChecks(run, recipe)) return 'Links to other sites and pictures were not checked.';
  if (!run.checks) return false;
  const { working = 0, broken = 0, unknown = 0 } = run.checks;
  const rest = unknown ? `, and ${formatCount(unknown)} could not be checked` : '';
  return `Links to other sites and pictures: ${formatCount(working)} working, ${formatCount(broken)} broken${rest}.`;
}

/** What the user should know about the rows, beyond whether they are all there. */
export function cautionsOf(run: Run, recipe: Recipe): string[] {
  const sum = (count: (level: Level) => number): number => run.levels.reduce((all, level) => all + count(level), 0);
  const readsData = ({ level, key }: Column): boolean =>
    level >= 0 && dataFields(pageAt(recipe, level)).some(([name]) => name === key);
  const dropped = sum((level) => level.dropped);
  const repeated = sum((level) => level.repeated);
  const duplicates = sum((level) => level.duplicates ?? 0);
  const flagged = runColumns(recipe, run).flatMap((column) => [
    ...conversionNotes(column, run.levels[column.level], readsData(column)),
    ...placeNotes(column, run.levels[column.level]),
  ]);
  const noted = sum((level) => new Map(level.filled).get(CONTACTS_NOTE) ?? 0);
  const withoutObject = sum((level) => new ColumnForms(level).flagged(NO_OBJECT));
  // The note on a close call names that list.
  const { otherList, closeCall, foundNoList, tableCount = 0 } = run.levels[0]?.learned ?? {};
  const namesOtherList = closeCall?.others.some(({ isMainList }) => isMainList);
  const partlyDrawn = run.levels.find(({ learned }) => learned.partlyDrawn)?.learned.partlyDrawn;
  const unanswered = run.levels.find(({ learned }) => learned.unanswered)?.learned.unanswered;
  const suggestions = run.levels.find(({ learned }) => learned.suggestions)?.learned.suggestions;
  const searches = run.foundNothing?.map((words) => `"${words}"`) ?? [];
  const moreSearches = run.tasks.empty > searches.length && searches.length > 1 ? ', among others' : '';
  const odd = run.levels.find(({ learned }) => learned.oddAnswer)?.learned.oddAnswer;
  const { unsafe = 0, ...unfollowed } = run.unfollowed ?? {};
  const empty = run.tasks.empty - (run.checks?.unknown ?? 0);
  // Links are followed ahead of the rows, so some belong to rows that the limit has cut off.
  const isPastLimit = run.stop?.reason === 'limit' && run.levels.length > 1 && empty > run.rows;
  const emptyNote =
    run.kind === 'map'
      ? `${counted(empty, 'sitemap')} could not be read.`
      : `${run.windows && run.levels.length === 1 ? counted(empty, 'window') : counted(empty, 'address', 'addresses')} had nothing to read${isPastLimit ? ', counting any that were loaded beyond the limit' : ''}.`;
  return [
    empty > 0 && run.rows > 0 && emptyNote,
    searches.length > 0 && `Nothing was found for ${searches.join(', ')}${moreSearches}.`,
    suggestions !== undefined && `The rows under "${suggestions}" were left out, since they are not results.`,
    Boolean(run.levels[0]?.learned.singleMatch) &&
      'A search led straight to the page of its one match. Its row has only the values that the page names alike, and may lack others.',
    Boolean(run.pressesWithMore) &&
      `${counted(run.pressesWithMore!, 'button')} brought more than one file or page. Only the first of each was kept.`,
    dropped > 0 && `${counted(dropped, 'row was', 'rows were')} left out because a required column was empty.`,
    duplicates > 0 &&
      `${counted(duplicates, 'copy', 'copies')} of rows from earlier pages ${duplicates > 1 ? 'were' : 'was'} left out. Sites repeat a row when it is pinned, or when the list changes meanwhile.`,
    repeated > 0 &&
      `${counted(repeated, 'row looks', 'rows look')} the same as one on an earlier page. All are kept, but the site may have shown a row twice.`,
    run.levels.some(({ path }) => path.redo && path.fetched) &&
      'Some pages were read in a quick way that may have missed some values. Resuming reads them again.',
    otherList !== undefined &&
      !namesOtherList &&
      `A page about one thing was read as one row. For its list of ${counted(otherList, 'row')}, choose “Read a list instead” in the panel, or add --as list to the command.`,
    Boolean(foundNoList) && !closeCall && run.rows > 0 && 'No list was found, so the page was read as one row.',
    tableCount > 1 &&
      `The page has ${tableCount} tables. For all of them, open “${tableCount} tables on this page” in the panel, or add --as tables to the command.`,
    partlyDrawn !== undefined &&
      `The table "${partlyDrawn}" says that it has more rows than it draws. Read it as a list, which scrolls and turns pages.`,
    unanswered !== undefined &&
      `Rows with empty values were read while the page's request for ${withoutTokens(unanswered)} had no response. It may have been meant to fill them.`,
    Boolean(run.isKeyEdited) &&
      run.rows > 0 &&
      `The recipe reads "${run.options.onlyNew}" in another way than before, so known rows may have come as new.`,
    ...windowNotes(run),
    liveNote(run, recipe),
    odd !== undefined &&
      `For ${withoutTokens(odd.url)}, ${inWords(odd.cause as Message)}. It was kept, as were any like it, and may not be the real one.`,
    withoutObject > 0 &&
      `${counted(withoutObject, 'row was', 'rows were')} not found in the page's own data, and ${withoutObject > 1 ? 'have' : 'has'} no values from it.`,
    ...flagged,
    ...factNotes(run.levels, runColumns(recipe, run)),
    unsafe > 0 &&
      `${counted(unsafe, 'link was', 'links were')} left alone: loading such a link could change something.`,
    ...Object.entries(unfollowed).map(
      ([why, count]) =>
        `${counted(count, 'link was', 'links were')} not followed: ${UNFOLLOWED[why as keyof typeof UNFOLLOWED]}.`,
    ),
    checksNote(run, recipe),
    noted > 0 && `${counted(noted, 'site')} gave no contacts, or not all. The column ${CONTACTS_NOTE} says why.`,
  ].filter((caution) => caution !== false);
}

/** For each kind of page, whether it was fetched or rendered, and why. */
export function pathsOf(run: Run, recipe: Recipe): string[] {
  if (run.kind !== 'scrape') return [];
  return levelsInOrder(recipe).flatMap((index) => {
    const { fetched, rendered, rendersBecause } = run.levels[index]!.path;
    // Contacts are counted by firm, however its pages were loaded.
    if ((!fetched && !rendered) || pageAt(recipe, index).contacts) return [];
    const counts = [fetched && `${formatCount(fetched)} fetched`, rendered && `${formatCount(rendered)} rendered`];
    const unproved = fetched ? 'fetching gave the rendered rows' : 'fetching would have saved nothing';
    const why = inWords(run.options.render === 'never' ? { code: 'asked-for' } : (rendersBecause ?? unproved));
    return `${pageAt(recipe, index).name}: ${counts.filter(Boolean).join(', ')} (${why})`;
  });
}
