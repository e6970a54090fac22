import { parseUrl } from '../../core/urls';
import type { Opened, RowMarks, RowPressed } from '../../model/messages/press-calls';
import { Halt, VisitError } from '../../model/run/errors';
import type { Message } from '../../model/run/message';
import type { RowPress } from '../../model/run/press';
import { isPressTask } from '../../model/run/task-kinds';
import type { PressTask, Task } from '../../model/run/types';
import { Navigated, TOP_FRAME } from '../browser/tab';
import { requestError } from '../visit/failures';
import { levelOf } from '../visit/level';
import { LivePage, type LiveHost, type LoadedBatch } from '../visit/live-page';
import { isOptions, withoutOptions, type OptionsFound } from '../visit/press-tasks';
import { acrossNavigations } from '../visit/steps';
import { checkEffect } from './effect-check';
import { ListCursor, type FoundRow } from './list-cursor';
import { ParkedOpeners } from './parked-openers';

const MAX_LIST_LOADS = 3;

const parked = new ParkedOpeners<RowOpener>();

export const rowError = (detail: Message): VisitError =>
  new VisitError(detail, { retry: true, tries: 2, loaded: true });

type Pressed = Extract<RowPressed, { status: 'pressed' }>;

/** A row that is on show in its list's tab. */
interface ShownRow {
  list: LivePage;
  /** Undefined if the press has led to another document at once. */
  press: () => Promise<Pressed | undefined>;
  /** Loads the list again, and looks for the row. */
  isStillListed: () => Promise<boolean>;
}

/** Holds a list open in a tab, and presses one row of it after another. */
class RowOpener {
  private cursor?: ListCursor;
  /** What the last press brought, until it has been closed. */
  private opened?: Opened;
  private isPaced = true;

  constructor(
    private readonly host: LiveHost,
    private readonly via: RowPress,
  ) {}

  /** Brings up the row's page, and reads it with `live`. */
  async open(live: LivePage, task: PressTask): Promise<LoadedBatch | OptionsFound> {
    const [cursor, row] = await this.find(task);
    let opened = await this.press(cursor, row, task);
    const isInDoubt = opened.kind === 'nothing' || opened.hasOldDetails;
    const neighbour = isInDoubt ? cursor.neighbourOf(row) : undefined;
    if (neighbour) opened = await this.pressAfter(neighbour, cursor, task);
    if (opened.kind === 'nothing') throw rowError({ code: 'nothing-opened' });
    const list = (this.cursor ?? cursor).live;
    const isInFrame = opened.kind !== 'document' || !(await list.hasLeft());
    const place = { frameId: isInFrame ? list.frameId : TOP_FRAME, isInPlace: opened.kind === 'part' };
    const batch = await live.arrive(list.openTab, place, (isSound) => this.park(task, isSound));
    return isOptions(batch) ? batch : { ...batch, reached: opened.reached ?? undefined };
  }

  /** `work` says whether it has left the list fit for the next row. */
  async workAt(task: PressTask, work: (row: ShownRow) => Promise<boolean>): Promise<void> {
    const [{ live }, row] = await this.find(task);
    const isStillListed = async (): Promise<boolean> => {
      await this.discard(false);
      this.cursor = await this.load(task);
      return (await this.cursor.seek(task.via)) !== undefined;
    };
    this.isPaced = true;
    await this.park(task, await work({ list: live, press: () => this.order(live, row, task), isStillListed }));
  }

  async discard(isReusable: boolean): Promise<void> {
    const { cursor } = this;
    this.cursor = this.opened = undefined;
    const isUsers = cursor?.live.tab && this.host.tabs.isUsers(cursor.live.tab);
    await cursor?.live.close(isReusable);
    if (isUsers) await this.host.tabs.users?.handBack(this.via.list.url);
  }

  /** The row may be open already, or equal the one before. It has to replace another row's values to prove that. */
  private async pressAfter(neighbour: FoundRow, cursor: ListCursor, task: PressTask): Promise<Opened> {
    await this.close(task);
    const isListKept = this.cursor === cursor;
    const other = isListKept ? await this.press(cursor, neighbour, task).catch(unlessOfThatRow) : undefined;
    await this.close(task);
    const opened = await this.press(...(await this.find(task)), task);
    const otherHadOwnDetails = other?.kind === 'part' && !other.hasOldDetails;
    if (otherHadOwnDetails && opened.kind === 'part' && opened.hasOldDetails) throw rowError({ code: 'old-details' });
    return opened;
  }

  private async park(task: Task, isSound: boolean): Promise<void> {
    if (isSound) await this.close(task).catch(() => this.discard(false));
    else await this.discard(false);
    if (this.cursor) parked.add(this.host.tabs, this.via, this);
  }

  private async find(task: PressTask): Promise<[ListCursor, FoundRow]> {
    const { via } = task;
    for (let wanted = via, loads = 0; loads < MAX_LIST_LOADS; loads++) {
      const isFresh = !this.cursor;
      const cursor = (this.cursor ??= await this.load(task));
      const found = await cursor.seek(wanted);
      if (typeof found === 'object') return [cursor, found];
      await this.discard(true);
      if (found === undefined && isFresh) break;
      wanted = { ...via, place: found ?? via.place };
    }
    throw rowError({ code: 'row-left-list' });
  }

  private async load(task: PressTask): Promise<ListCursor> {
    const { host } = this;
    const { list, adopted } = this.via;
    const { maxPages, maxRows } = host.options;
    // Under a limit, the list's own visit still has the user's tab.
    const mayUseUsers = adopted && !(maxPages ?? maxRows);
    const listTask = {
      ...task,
      level: list.level,
      url: list.url,
      choices: list.choices,
      via: list.via,
      adopted: mayUseUsers,
    };
    const live = new LivePage(host, listTask, { keepsRows: true });
    try {
      let first = withoutOptions(await openPage(host, live, listTask, list.url, list.number));
      const isFiltered = mayUseUsers && host.tabs.users?.beganWith(first) === false;
      const usersTab = isFiltered ? await host.tabs.lendUsersTab(list.url) : undefined;
      if (usersTab) {
        await live.close(true);
        first = await live.adopt(usersTab, 1);
      }
      return new ListCursor(live, levelOf(host, list).page, list, first);
    } catch (error) {
      await live.close(false);
      throw error;
    }
  }

  private async order(live: LivePage, row: FoundRow, task: PressTask): Promise<Pressed | undefined> {
    const { host } = this;
    const { field, match, list } = task.via;
    const { openTab: tab, frameId, job } = live;
    await host.tabs.confine(tab, host.scope.sitesNear(task, list.url));
    if (this.isPaced) await host.pace.slot(list.url);
    tab.forgetNavigations();
    const order = { ...row, job, field, match, page: levelOf(host, task).page };
    const pressed = await tab.call(frameId, 'pressRow', order, host.signal).catch(unlessNavigated);
    if (pressed?.status === 'dangerous')
      throw new Halt('error', { code: 'needs-confirmation', label: pressed.label }, list.url);
    if (pressed?.status === 'missing') throw rowError({ code: 'row-gone' });
    return pressed;
  }

  private async press({ live }: ListCursor, row: FoundRow, task: PressTask): Promise<Opened> {
    const { host } = this;
    const { openTab: tab, frameId, job } = live;
    const pressed = await this.order(live, row, task);
    const isTopGone = async (): Promise<boolean> => frameId !== TOP_FRAME && live.hasLeft();
    const opened = await acrossNavigations(tab, host.signal, async () =>
      tab.call((await isTopGone()) ? TOP_FRAME : frameId, 'opened', job, host.signal),
    );
    this.opened = opened;
    this.isPaced = opened.usedNetwork;
    if (opened.kind === 'document') tab.loads++;
    const hasLostRow = pressed?.marks && (await this.isListWithout(pressed.marks, opened, live));
    const removal: Partial<Opened> = {
      kind: 'nothing',
      effect: { label: pressed?.label ?? '', row: 'removed', writes: [] },
    };
    checkEffect(host, task.via, hasLostRow ? { ...opened, ...removal } : opened);
    if (opened.failure) throw requestError(opened.failure);
    if (opened.hasTimedOut)
      throw new VisitError({ code: 'opened-timeout', awaited: opened.awaited }, { retry: true, loaded: true });
    return opened;
  }

  /** A form that deletes a row comes back to the list. */
  private async isListWithout(marks: RowMarks, { kind, reached }: Opened, live: LivePage): Promise<boolean> {
    const pathOf = (url: string): string | undefined => parseUrl(url)?.pathname;
    if (kind !== 'document' || !reached || pathOf(reached) !== pathOf(this.via.list.url)) return false;
    return (await live.openTab.call(TOP_FRAME, 'lacksRow', marks, this.host.signal).catch(unlessNavigated)) ?? false;
  }

  /** Goes back to the list. Where that fails, the cursor is given up, and the next row loads the list again. */
  private async close(task: Task): Promise<void> {
    const { host, cursor, opened } = this;
    this.opened = undefined;
    if (!cursor || !opened) return;
    const { live } = cursor;
    const tab = live.openTab;
    // Loading a first page costs no more than going back to it, and cannot go wrong.
    const isCheapToLoad =
      cursor.pageNumber === this.via.list.number &&
      !levelOf(host, this.via.list).page.steps?.length &&
      !host.tabs.isUsers(tab);
    const hasLeft = opened.kind === 'document' || (await live.hasLeft());
    if (hasLeft && isCheapToLoad) return this.discard(true);
    if (hasLeft) await host.pace.slot(task.url);
    tab.forgetNavigations();
    if (host.tabs.isUsers(tab)) host.tabs.users?.expectReturn();
    const before = await tab.call(TOP_FRAME, 'ping', null, host.signal);
    const state = await tab
      .call(hasLeft ? TOP_FRAME : live.frameId, 'closeRow', live.job, host.signal)
      .catch(unlessNavigated);
    if (state === 'list') return;
    if (state === 'lost') return this.discard(true);
    if (hasLeft && live.frameId === TOP_FRAME) await tab.document(host.signal, before.id);
    if (!cursor.alignWith(await live.adopt(tab, cursor.pageNumber))) await this.discard(true);
  }
}

function unlessNavigated(error: unknown): undefined {
  if (!(error instanceof Navigated)) throw error;
}

function unlessOfThatRow(error: unknown): undefined {
  if (!(error instanceof VisitError)) throw error;
}

function ofRow(error: unknown, { label, list }: RowPress): unknown {
  if (error instanceof VisitError)
    return new VisitError({ code: 'row-failed', label, cause: error.detail }, error.fault);
  // The user logs in at the list, and not at the address that a row's request went to.
  return error instanceof Halt && error.reason === 'login' ? new Halt('login', error.detail, list.url) : error;
}

/** Opens a page by its address, or the first page of a task that has none by pressing its row. */
export async function openPage(
  host: LiveHost,
  live: LivePage,
  task: Task,
  url: string,
  number: number,
): Promise<LoadedBatch | OptionsFound> {
  if (!isPressTask(task) || number > 1) return live.load(url, number);
  const { via } = task;
  const opener = (await parked.take(host.tabs, via)) ?? new RowOpener(host, via);
  try {
    return await opener.open(live, task);
  } catch (error) {
    // Once the row's page has the tab, closing that page deals with it.
    if (!live.tab) await opener.discard(false);
    throw ofRow(error, via);
  }
}

/** Brings a row's list up, for work that leaves the list on show. */
export async function atRow(host: LiveHost, task: PressTask, work: (row: ShownRow) => Promise<boolean>): Promise<void> {
  const opener = (await parked.take(host.tabs, task.via)) ?? new RowOpener(host, task.via);
  try {
    await opener.workAt(task, work);
  } catch (error) {
    await opener.discard(false);
    throw ofRow(error, task.via);
  }
}
