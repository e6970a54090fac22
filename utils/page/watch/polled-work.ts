// Work that nothing reports as it begins, and that a wait asks after before it ends.
import { browser } from 'wxt/browser';
import { parseUrl } from '../../core/urls';
import { isHidden } from '../../document/dom/tree';
import type { ScriptsQuery } from '../../model/messages/page-calls';
import { HOOK_POLL } from '../hook/events';
import type { Work } from '../../model/timeline/events';
import { requestWork } from '../../model/timeline/request-kinds';
import type { Timeline } from '../../model/timeline/timeline';

export const SPINNERS =
  '[aria-busy="true"], [role="progressbar"]:not([aria-valuenow]), [class*="spinner" i], :not(img, body, html):is([class~="loading" i], [class~="loader" i])';

export class PolledWork {
  private readonly spinners = new Map<Element, string>();
  private readonly scripts = new Map<string, string>();
  private count = 0;

  constructor(private readonly timeline: Timeline) {}

  pollSpinners(): void {
    const shown = [...document.querySelectorAll(SPINNERS)].filter((element) => !isHidden(element));
    this.update(this.spinners, shown, ({ localName }) => ({ kind: 'spinner', key: 'spinner', name: localName }));
  }

  /** No script can see an `import()` begin, but the worker sees its request. */
  async poll(isDriven: boolean): Promise<void> {
    const urls = await browser.runtime.sendMessage<ScriptsQuery, string[]>({ type: 'scripts' }).catch(() => []);
    const loading = (urls ?? []).filter((url) => parseUrl(url));
    this.update(this.scripts, loading, (url) => requestWork('SCRIPT', new URL(url)));
    const isReady = this.timeline.state.wait.sight?.ready;
    if (!isReady || this.spinners.size) this.pollSpinners();
    // A preview does not wait for animations.
    if (!isReady || isDriven) document.dispatchEvent(new Event(HOOK_POLL));
  }

  private update<Thing>(open: Map<Thing, string>, now: Thing[], workOf: (thing: Thing) => Work): void {
    for (const [thing, id] of open) {
      if (!now.includes(thing) && open.delete(thing)) this.timeline.record({ type: 'end', id });
    }
    for (const thing of now.filter((one) => !open.has(one))) {
      const id = `polled ${++this.count}`;
      open.set(thing, id);
      this.timeline.record({ type: 'begin', id, work: workOf(thing) });
    }
  }
}
