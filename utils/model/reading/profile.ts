// Readers say what they saw of a kind of page. Only `foldProfile` decides what is then known of it.
import { siteOf } from '../../core/urls';
import { mergeAppearances } from './appearance';
import type { DetectedColumn } from './detected';
import { withAllGroups } from './groups';
import type { Learned, Observation, Seen } from './reading';
import { isOtherSite, joinColumns, profileOfSite, uncovered } from './site-profiles';
import { MAX_TABLE_LAYOUTS } from './tables';

type Columns = readonly DetectedColumn[];

const MAX_STAND_INS = 50;
// A profile goes with every page that is read. A site that is met again after this many is detected anew.
const MAX_SITES = 30;

export const NO_PROFILE: Learned = { columns: [], habits: {} };

/** A column that is the same all down one page and all down another may still differ between them. */
function shownIfEitherDiffers(column: DetectedColumn, others: Columns): DetectedColumn {
  const { redundant, ...shown } = column;
  const same = redundant && others.find(({ key }) => key === column.key);
  return same && JSON.stringify(same.redundant) !== JSON.stringify(redundant) ? shown : column;
}

/** Concurrent visits may each have found new columns. */
function mergeColumns(known: Columns, seen: Columns): Columns {
  const seenKeys = new Set(seen.map(({ key }) => key));
  // What the columns remember grows with each page, so a reading that knows all of them is the better one.
  if (known.every(({ key }) => seenKeys.has(key))) return seen.map((column) => shownIfEitherDiffers(column, known));
  const knownKeys = new Set(known.map(({ key }) => key));
  const columns = [...known, ...seen.filter(({ key }) => !knownKeys.has(key))];
  return columns.map((column) => shownIfEitherDiffers(column, seen));
}

/** What has brought rows on one page may do so again, whatever a page that was read beside it saw. */
function mergeHabits(known: Learned['habits'], seen: Learned['habits']): Learned['habits'] {
  const feeding = Object.entries(known).filter(([, role]) => role === 'feeds');
  return { ...known, ...seen, ...Object.fromEntries(feeding) };
}

const union = (known?: readonly string[], seen?: readonly string[]): readonly string[] | undefined =>
  seen ? [...new Set([...(known ?? []), ...seen])] : known;

function withSeen(known: Learned, seen: Seen): Learned {
  return {
    // The first value stands, so that all pages are read alike.
    frame: known.frame ?? seen.frame,
    shape: known.shape ?? seen.shape,
    selectedShape: known.selectedShape ?? seen.selectedShape,
    columnStyle: known.columnStyle ?? seen.columnStyle,
    otherList: known.otherList ?? seen.otherList,
    foundNoList: known.foundNoList ?? seen.foundNoList,
    tableCount: known.tableCount ?? seen.tableCount,
    partlyDrawn: known.partlyDrawn ?? seen.partlyDrawn,
    closeCall: known.closeCall ?? seen.closeCall,
    formerColumns: known.formerColumns,
    formerNames: known.formerNames,
    site: known.site,
    isLaterSite: known.isLaterSite,
    suggestions: known.suggestions ?? seen.suggestions,
    unloadedSection: known.unloadedSection ?? seen.unloadedSection,
    singleMatch: known.singleMatch ?? seen.singleMatch,
    unanswered: known.unanswered ?? seen.unanswered,
    pagesBySession: known.pagesBySession ?? seen.pagesBySession,
    isNextReworded: known.isNextReworded ?? seen.isNextReworded,
    keepsFragments: known.keepsFragments ?? seen.keepsFragments,
    firstPage: known.firstPage ?? seen.firstPage,
    oddAnswer: known.oddAnswer ?? seen.oddAnswer,
    showsLastOpened: known.showsLastOpened ?? seen.showsLastOpened,
    // These add up.
    standIns: union(known.standIns, seen.standIns)?.slice(0, MAX_STAND_INS),
    columns: seen.columns
      ? mergeColumns(known.columns, seen.columns).map((column) => withAllGroups(column, [known.columns, seen.columns!]))
      : known.columns,
    laterSites: known.laterSites,
    otherColumns: seen.otherColumns
      ? joinColumns([...(known.otherColumns ?? []), ...seen.otherColumns])
      : known.otherColumns,
    jsonLists: seen.jsonLists ? { ...seen.jsonLists, ...known.jsonLists } : known.jsonLists,
    tableLayouts: union(known.tableLayouts, seen.tableLayouts)?.slice(0, MAX_TABLE_LAYOUTS),
    covered: union(known.covered, seen.covered),
    splitGroups: union(known.splitGroups, seen.splitGroups),
    liveColumns: union(known.liveColumns, seen.liveColumns),
    dataPaths: union(known.dataPaths, seen.dataPaths),
    sharedLinks: union(known.sharedLinks, seen.sharedLinks),
    appearances: mergeAppearances(known.appearances, seen.appearances),
    habits: seen.habits ? mergeHabits(known.habits, seen.habits) : known.habits,
    // One page that needs a tab outweighs any number that did not.
    lazy: known.lazy || (seen.lazy ?? known.lazy),
    plainLinks: known.plainLinks === false ? false : (seen.plainLinks ?? known.plainLinks),
    // The latest value stands, and null withdraws it.
    takenLead: seen.takenLead === null ? undefined : (seen.takenLead ?? known.takenLead),
    loginPage: seen.loginPage === null ? undefined : (seen.loginPage ?? known.loginPage),
  };
}

/** A later site's list and columns are kept apart from the first site's. */
function withSeenOnSite(known: Learned, seen: Seen): Learned {
  const site = seen.site ?? seen.shape?.site;
  if (!isOtherSite(known, site)) return withSeen(known, seen);
  const { shape, columns, covered, ...general } = seen;
  const profile = withSeen(known, general);
  if (!shape && !columns) return profile;
  const before = known.laterSites?.find((one) => one.site === site);
  const own = withSeen({ ...NO_PROFILE, ...before }, { shape, columns, covered });
  const others = known.laterSites?.filter((one) => one !== before) ?? [];
  return {
    ...withSeen(profile, { otherColumns: uncovered(own) }),
    laterSites: [...others, { site, shape: own.shape, columns: own.columns, covered: own.covered }].slice(-MAX_SITES),
  };
}

/** The profile after these observations. Folding one in a second time changes nothing. */
export const foldProfile = (known: Learned, observations: readonly Seen[]): Learned =>
  observations.flatMap(({ laterSites = [], ...seen }): Seen[] => [seen, ...laterSites]).reduce(withSeenOnSite, known);

/** What the latest observation that has it says of one thing. */
export const lastSeen = <Key extends keyof Seen>(observations: readonly Seen[], key: Key): Seen[Key] =>
  observations.findLast((seen) => seen[key] !== undefined)?.[key];

/** Another process's profile. Its user's choice and its login are its own. */
export const fromPeer = ({ takenLead, loginPage, firstPage, ...shared }: Learned): Observation => ({
  ...shared,
  source: 'peer',
});

/** Collects what one reader sees, and gives it the profile as that leaves it. */
export class Witness {
  private current: Learned;
  private seen: Seen;

  constructor(
    learned: Learned,
    private readonly source: Observation['source'],
    url: string,
  ) {
    this.current = profileOfSite(learned, siteOf(url));
    this.seen = { site: this.current.site };
  }

  get profile(): Learned {
    return this.current;
  }

  /** All that it has seen so far, as one observation, so a reading that is thrown away loses nothing. */
  get observations(): Observation[] {
    return [{ ...this.seen, source: this.source }];
  }

  observe(seen: Seen): void {
    this.current = withSeen(this.current, seen);
    const folded: Seen = { ...seen, ...this.current };
    const keys = (Object.keys(seen) as (keyof Seen)[]).filter((key) => seen[key] !== undefined);
    this.seen = { ...this.seen, ...Object.fromEntries(keys.map((key) => [key, folded[key]])) };
  }
}
