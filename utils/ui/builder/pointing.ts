import { browser } from 'wxt/browser';
import { ask } from '../../model/messages/ask';
import { inFrame, type TabLists } from '../../model/messages/frame-lists';
import {
  pointerReportSchema,
  type PointerResult,
  type Goal,
  type ListInFrame,
  type Move,
  type MoveOrder,
  type OutlineEvent,
  type PointerOrder,
} from '../../model/messages/pointing';
import { POINTER_PORT } from '../../model/messages/ports';
import type { RowsSelector } from '../../model/recipe/schema';
import { FrameCursor } from './frame-cursor';

// One frame that never loads must not keep the user from pointing in the others.
const FRAMES_TIMEOUT_MS = 1000;
// A frame that has gone never answers a key, while one with a large page takes a while.
const MOVE_TIMEOUT_MS = 5000;
const NOTHING_TO_OUTLINE = 'The keys found nothing to choose here.';

/** The frame that holds a list, and the list's selector within it. */
export function listInFrame(rows: RowsSelector, { frames }: TabLists): ListInFrame {
  const select = typeof rows === 'string' ? rows : rows.select;
  const holders = Object.entries(frames).filter(([, frame]) => select.startsWith(frame));
  const [frameId, frame] = holders.sort(([, a], [, b]) => b.length - a.length)[0] ?? ['0', ''];
  const rest = select.slice(frame.length).trim();
  return { frameId: Number(frameId), rows: typeof rows === 'string' ? rest : { ...rows, select: rest } };
}

/** The order to pick something. What stands in a list's row is picked in the frame that holds the list. */
export function pickOrder(goal: Goal, rows: RowsSelector | undefined, tabLists: TabLists): PointerOrder {
  const isInRow = goal === 'column' || goal === 'opener';
  return isInRow && rows ? { order: 'pick', goal, within: listInFrame(rows, tabLists) } : { order: 'pick', goal };
}

/** A frame gives selectors from its own document on. These begin at the page. */
function fromPage(finding: PointerResult, frame: string, isInRecord: boolean): PointerResult {
  const prefixed = (select = ''): string => `${frame} ${select}`.trim();
  if (!frame || isInRecord) return finding;
  switch (finding.found) {
    case 'list':
      return { ...finding, rows: inFrame(frame, finding.rows) };
    case 'control':
      return { ...finding, select: prefixed(finding.select) };
    case 'step':
      return {
        ...finding,
        step: { ...finding.step, select: prefixed(finding.step.select) },
        like: finding.like && { ...finding.like, select: prefixed(finding.like.select) },
      };
    case 'column':
      return {
        ...finding,
        columns: finding.columns.map((one) => ({
          ...one,
          field: { ...one.field, select: prefixed(one.field.select) },
        })),
      };
    default:
      return finding;
  }
}

export interface Pointing {
  move(move: Move): void;
  stop(): void;
}

/** Gives an order to every frame of a tab, and resolves once the page is listening. */
export async function point(
  tabId: number,
  order: PointerOrder,
  onFinding: (finding: PointerResult) => void,
  onOutlined: (text: string) => void = () => {},
): Promise<Pointing> {
  const script = { files: ['/pointer.js' as const], injectImmediately: true };
  await browser.scripting.executeScript({ ...script, target: { tabId } });
  const inFrames = browser.scripting.executeScript({ ...script, target: { tabId, allFrames: true } }).catch(() => []);
  const injected = await Promise.race([
    inFrames,
    new Promise<[]>((resolve) => setTimeout(resolve, FRAMES_TIMEOUT_MS, [])),
  ]);
  const frames = injected.length === 1 ? { 0: '' } : (await ask('survey', { tabId })).frames;
  const port = browser.tabs.connect(tabId, { name: POINTER_PORT });
  let isStopped = false;
  let onMoved: ((frameId: number, text: string) => void) | undefined;
  const cursor = new FrameCursor(sendMove);

  function sendMove(moveOrder: MoveOrder): Promise<boolean> {
    return new Promise((resolve) => {
      if (isStopped) return resolve(true);
      setTimeout(resolve, MOVE_TIMEOUT_MS, false);
      onMoved = (frameId, text) => frameId === moveOrder.frameId && resolve(Boolean(text));
      port.postMessage(moveOrder);
    });
  }

  async function move(key: Move): Promise<void> {
    // The port closes when the tab loads another page, where the order is given anew.
    const isOutlined = await cursor.move(key).catch(() => true);
    if (!isOutlined && !isStopped) onFinding({ found: 'nothing', hint: NOTHING_TO_OUTLINE });
  }

  function follow(frameId: number, outline: OutlineEvent): void {
    if (outline.event === 'listening') return cursor.add(frameId);
    if (outline.event === 'key') return void move(outline.move);
    if (outline.event === 'moved') onMoved?.(frameId, outline.text);
    else if (outline.text) cursor.moveTo(frameId);
    onOutlined(outline.text);
  }

  function stop(): void {
    isStopped = true;
    port.disconnect();
  }

  let unready = Math.max(1, injected.length);
  await new Promise<void>((ready) => {
    setTimeout(ready, FRAMES_TIMEOUT_MS);
    port.onDisconnect.addListener(() => void browser.runtime.lastError);
    port.onMessage.addListener((message: unknown) => {
      if (message === 'ready' && !--unready) ready();
      const { data } = pointerReportSchema.safeParse(message);
      if (!data) return;
      const frame = (frames as TabLists['frames'])[data.frameId];
      if (frame === undefined) return;
      if (data.outline) follow(data.frameId, data.outline);
      if (data.finding) onFinding(fromPage(data.finding, frame, 'within' in order));
    });
    port.postMessage(order);
  });
  return { move: (key) => void move(key), stop };
}
