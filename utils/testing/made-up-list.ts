import { ListVisit } from '../engine/paging/list-visit';
import { TaskWriter } from '../engine/visit/task-writer';
import { withRetries } from '../engine/visit/retries';
import { statusError } from '../model/run/errors';
import { causeInWords } from '../model/run/message';
import { memoryHost, startTask } from './memory-host';

const START = 'https://shop.test/list';
const addressOf = (page) => (page === 1 ? START : `${START}?page=${page}`);

export const names = (count) => Array.from({ length: count }, (_, i) => `row ${i + 1}`);

/**
 * A list on a site that exists only in memory.
 *
 * `pager`: `numbers` names the last page, `window` only the neighbours, `next` is a bare link, `script` a numbered
 * pager without addresses, `more` a button that adds rows, and `param` no pager at all.
 * With `hasPrevious`, a bare Next has a Previous link beside it.
 * A `session` stands in every row's links.
 * `edits` change the rows once so many pages have been served. `faults` spoil one page, `times` times.
 */
export class MadeUpList {
  /** The number of each page that was asked for. */
  requests = [];
  served = 0;

  constructor({ rows, size = 10, pager = 'numbers', showsTotal = false, hasLinks = true, ...rest }) {
    Object.assign(this, { rows: [...rows], size, pager, showsTotal, hasLinks, pinned: [[], []], leads: [] }, rest);
    this.edits = [...(rest.edits ?? [])];
    this.faults = (rest.faults ?? []).map((fault) => ({ times: Infinity, ...fault }));
  }

  get hasAddresses() {
    return this.pager !== 'script' && this.pager !== 'more';
  }

  get last() {
    return Math.max(1, Math.ceil(this.rows.length / this.size));
  }

  pageIn(url) {
    return Number(new URL(url).searchParams.get('page') ?? 1);
  }

  /** What the site sends for a page. */
  serve(asked) {
    this.requests.push(asked);
    const fault = this.faults.find(({ page, times }) => page === asked && times > 0) ?? {};
    fault.times--;
    if (fault.status) throw statusError(fault.status, addressOf(asked));
    const page = fault.type === 'repeat' ? 1 : asked;
    const from = (page - 1) * this.size;
    if (from < this.rows.length && this.edits[0]?.after <= this.served++) this.edit(this.edits.shift());
    let rows = this.rows.slice(from, from + this.size);
    if (fault.type === 'unstable' && rows.length) rows = rows.with(0, this.rows[from - 1]);
    if (fault.type === 'cut') rows = rows.slice(0, fault.keep);
    if (fault.type === 'empty') rows = [];
    const [top, bottom] = this.pager === 'more' || !rows.length ? [[], []] : this.pinned;
    return this.reading(page, [...top, ...rows, ...bottom], fault.type !== 'cut');
  }

  edit({ at, insert }) {
    const index = at % (this.rows.length + (insert ? 1 : 0));
    if (insert) this.rows.splice(index, 0, insert);
    else if (this.rows.length > 1) this.rows.splice(index, 1);
  }

  recordOf(name) {
    return {
      id: name + (this.edition ?? '') + (this.session ?? ''),
      links: this.hasLinks ? name + (this.session ?? '') : undefined,
      values: { name },
    };
  }

  reading(page, rows, hasPager) {
    const { pager: kind, last } = this;
    const goesOn = hasPager && page < last && kind !== 'param';
    const url = this.hasAddresses ? addressOf(page + 1) : null;
    const isNumbered = hasPager && rows.length > 0 && ['numbers', 'window', 'script'].includes(kind);
    const named = {
      current: page,
      highest: kind === 'window' ? Math.min(last, page + 1) : last,
      last: kind === 'window' ? null : last,
    };
    const pager = {
      current: null,
      highest: null,
      last: null,
      ...(isNumbered && named),
      isNextDisabled: false,
      isPresent: isNumbered || (hasPager && page > 1 && kind === 'next' && Boolean(this.hasPrevious)),
    };
    const total = this.showsTotal === true ? this.rows.length : this.showsTotal || null;
    const facts = { total, possibleTotals: [], pager, declared: null };
    const batch = {
      ...facts,
      url: this.hasAddresses ? addressOf(page) : START,
      records: rows.map((name) => this.recordOf(name)),
      heading: 'list',
      account: null,
      language: 'en',
      observations: [],
      appended: kind === 'more' && page > 1,
      usedNetwork: true,
    };
    const control = goesOn ? { kind: kind === 'more' ? 'more' : 'next', url, label: 'Next' } : null;
    return { batch, control, ending: { ...facts, leads: goesOn ? [] : this.leads } };
  }

  /** A fake `PageSource`. */
  newSource() {
    let [shown, page] = [undefined, 0];
    return {
      stepsNavigate: false,
      load: async ({ url }, number) => {
        page = url ? this.pageIn(url) : page + 1;
        shown = this.serve(page);
        return { batch: shown.batch, source: { location: url && { url, number } } };
      },
      more: async () => undefined,
      control: async () => shown.control,
      targetOf: (control) => ({ url: control.url ?? undefined, by: control }),
      ending: async () => shown.ending,
      isRedesigned: async () => false,
      probe: async (url) => {
        try {
          return this.serve(this.pageIn(url));
        } catch (error) {
          return error.fault.status === 404 ? 'not-found' : undefined;
        }
      },
      snapshot: async () => undefined,
      close: async () => {},
    };
  }

  newHost(overrides) {
    const next = this.pager === 'param' ? { param: 'page' } : 'auto';
    const pages = [{ name: 'list', rows: '.row', fields: this.fields ?? { name: 'h3' }, next }];
    return memoryHost({ version: 1, start: [START], pages }, overrides);
  }

  /** Reads the list through the real paging logic, from where the host's task stands. */
  async read(host = this.newHost()) {
    const writer = new TaskWriter(host, host.taskOf() ?? startTask(START));
    const visit = new ListVisit(host, writer, () => this.newSource());
    await withRetries(host, writer, (isLastTry) => visit.run(isLastTry));
    const { outcome, verdict, pages } = host.taskOf();
    const cause = causeInWords(host.taskOf());
    return { outcome, status: verdict?.status, verdict, cause, pages, rows: host.rowsOf().map(({ name }) => name) };
  }
}
