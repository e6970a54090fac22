// A page with an event loop of its own, so that minutes of waiting take no time. It stands in for the hook, the
// browser and a list, and drives the real timeline.
import type { RequestRole } from '../model/reading/reading';
import type { WaitReport } from '../model/reading/waits';
import { PageClock } from '../model/timeline/clock';
import { IDLE_MS, MOMENT_MS, PRESS_MS, UNSEEN_MS } from '../model/timeline/durations';
import type { Action, Hint, Sight, Surroundings, Wait, Work } from '../model/timeline/events';
import { requestWork } from '../model/timeline/request-kinds';
import { settle, type Settled, type Watched } from '../model/timeline/settle';
import { Timeline } from '../model/timeline/timeline';

export interface Machine {
  /** The time from asking for a frame to getting it. */
  frameMs?: number;
  /** When the whole process freezes, and for how long. */
  stalls?: [at: number, ms: number][];
  habits?: Record<string, RequestRole>;
}

type Then = () => void;

export class MadeUpPage implements Watched {
  realTime = 0;
  readonly timeline = new Timeline(new PageClock(() => this.realTime));
  version = 0;
  news = 0;
  rows = 0;
  /** Stands for a value in the rows that changes by itself. */
  ticks = 0;
  taken = 0;
  /** What else the reader sees, and the document's state. */
  extra: Partial<Sight> = {};
  around: Surroundings = { hints: [], isStatic: false, frames: 'sure' };
  onInput: Partial<Record<Action, Then>> = {};
  readonly waits: WaitReport[] = [];
  readonly reports = { onHeld() {}, onWaited: (report: WaitReport) => void this.waits.push(report) };
  private tasks: { at: number; run: Then }[] = [];
  private readonly modules = new Map<number, { work: Work; isLoaded?: boolean; wasPolled?: boolean }>();
  private lastId = 0;
  private isWoken = false;

  constructor(private readonly machine: Machine = {}) {
    this.timeline.record({ type: 'owner', domain: 'shop.test' });
    this.timeline.record({ type: 'habits', habits: machine.habits ?? {} });
  }

  /** Work that nothing reports. */
  later(ms: number, run: Then): void {
    const at = this.realTime + ms;
    const after = this.tasks.findLastIndex((task) => task.at <= at);
    this.tasks.splice(after + 1, 0, { at, run });
  }

  draw(rows: number): void {
    this.rows += rows;
    this.version++;
    this.timeline.record({ type: 'mutation', addsElements: rows > 0 });
    this.show({});
  }

  show(extra: Partial<Sight>): void {
    Object.assign(this.extra, extra);
    this.news++;
    this.isWoken = true;
  }

  /** Gives a function that cancels it. */
  timer(delayMs: number, then: Then = () => {}, sort = ''): Then {
    const id = this.begin({ kind: 'timer', key: `timer ${delayMs} ${sort}`, name: `${delayMs} ms`, delayMs });
    this.later(delayMs, () => {
      if (!this.timeline.state.open.has(id)) return;
      this.later(0, () => this.timeline.record({ type: 'return' }));
      this.end(id);
      then();
    });
    return () => this.timeline.record({ type: 'end', id, isCancelled: true });
  }

  interval(delayMs: number, each: () => boolean | void, sort = 'interval'): void {
    this.timer(delayMs, () => each() === false || this.interval(delayMs, each, sort), sort);
  }

  request(address: string, ms: number, then: Then = () => {}, status = 200, isEmpty = false): void {
    const id = this.begin(requestWork('GET', new URL(address, 'https://shop.test/')));
    if (ms < Infinity) this.later(ms, () => (this.end(id, { status, isEmpty }), then()));
  }

  other(kind: Work['kind'], ms: number, then: Then = () => {}): void {
    const id = this.begin({ kind, key: kind, name: kind });
    if (ms < Infinity) this.later(ms, () => (this.end(id), then()));
  }

  /** Only a poll finds that it is loading. */
  module(address: string, ms: number, then: Then): void {
    const module = { work: requestWork('SCRIPT', new URL(address, 'https://shop.test/')), isLoaded: false };
    this.modules.set(++this.lastId, module);
    this.later(ms, () => {
      module.isLoaded = true;
      this.timeline.record({ type: 'module-loaded' });
      then();
    });
  }

  nextFrame(then: Then): void {
    const { frameMs = 16 } = this.machine;
    this.later(frameMs - (this.realTime % frameMs), then);
  }

  surroundings(): Surroundings {
    return this.around;
  }

  async poll(): Promise<void> {
    for (const [id, module] of this.modules) {
      if (module.isLoaded && this.modules.delete(id)) this.end(id);
      else if (!module.wasPolled) this.timeline.record({ type: 'begin', id, work: module.work });
      module.wasPolled = true;
    }
  }

  askForFrame(): void {
    const { timeline } = this;
    if (timeline.state.frames.askedAt !== undefined) return;
    timeline.record({ type: 'frame-asked' });
    const note = (): void => {
      timeline.record({ type: 'frame' });
      this.isWoken = true;
    };
    this.nextFrame(() => this.later(0, note));
  }

  sleep(ms: number): Promise<number> {
    const runTasks = (): void => {
      let isCurrent = true;
      this.isWoken = false;
      this.later(ms, () => (this.isWoken ||= isCurrent));
      while (!this.isWoken) {
        const task = this.tasks.shift()!;
        this.realTime = Math.max(this.realTime, task.at);
        for (const [at, stallMs] of this.machine.stalls ?? []) {
          if (this.realTime >= at && this.realTime < at + stallMs) this.realTime = at + stallMs;
        }
        task.run();
      }
      isCurrent = false;
    };
    return this.timeline.clock.during(ms, Promise.resolve().then(runTasks));
  }

  /** A press is handled at once, and a scroll in the next frame. */
  act(action: Action): void {
    this.timeline.record({ type: 'input', action });
    const handle = this.onInput[action] ?? (() => {});
    if (action === 'press') handle();
    else this.nextFrame(handle);
  }

  wait(wait: Wait = { graceMs: IDLE_MS }): Promise<Settled> {
    const look = (): Sight => ({
      signature: `${this.rows} ${this.ticks} ${this.extra.hints?.length}`,
      ready: this.rows > this.taken,
      hasList: this.rows > 0,
      progress: this.rows,
      ...this.extra,
    });
    return settle(this, { ...wait, look, signal: new AbortController().signal });
  }

  /** Takes rows until none come, as a reader does: those of the load, then those of `action`. */
  async readAll(action: Action, { hasPager = false } = {}): Promise<Settled> {
    const graceMs = action === 'press' ? PRESS_MS : hasPager ? MOMENT_MS : UNSEEN_MS;
    let settled = await this.wait();
    while (settled === 'ready') {
      this.taken = this.rows;
      this.timeline.endBatch(true);
      this.act(action);
      // Scrolling goes on in steps.
      if (action === 'scroll') await this.sleep(MOMENT_MS).then(() => this.sleep(MOMENT_MS));
      if (action === 'scroll') this.act(action);
      settled = await this.wait({ graceMs, final: !hasPager });
    }
    return settled;
  }

  /** What the last wait was held by, other than the pauses that every wait has. */
  get awaited(): string[] {
    const held = this.waits.at(-1)?.heldBy.filter(({ kind }) => !['grace', 'frame', 'changes'].includes(kind)) ?? [];
    return held.map(({ kind, name }) => `${kind} ${name ?? ''}`.trim().replace('https://shop.test', ''));
  }

  private begin(work: Work): number {
    this.timeline.record({ type: 'begin', id: ++this.lastId, work });
    return this.lastId;
  }

  private end(id: number, ending = {}): void {
    this.timeline.record({ type: 'end', id, ...ending });
    this.isWoken = true;
  }
}

export const gapHint = (name: string, count: number, patienceMs: number): Hint => ({
  kind: 'unfinished-rows',
  name,
  count,
  patienceMs,
});
