import { siteOf } from '../../core/urls';
import { chooseContacts, type ContactValues } from '../../model/contacts/findings';
import { OutOfScope, VisitError } from '../../model/run/errors';
import type { Message } from '../../model/run/message';
import type { StoredRecord, Task } from '../../model/run/types';
import type { VisitHost } from '../visit/host';
import { isStrangerAt } from '../visit/other-sites';
import { SitePages, SiteSpent, type SitePage } from './site-pages';

// The rest of a site's loads are left for rendering, and for other rows.
const MAX_LEADS = 4;
const MAX_RENDERED = 3;

export interface Firm {
  url: string;
  values: ContactValues;
  record?: StoredRecord;
  /** Why values are missing, or are not from the page that was linked to. */
  note?: Message;
  /** A page that may have had the missing values did not load. */
  failure?: VisitError;
}

const isWhole = ({ email, phone }: ContactValues): boolean => Boolean(email && phone);

/** Finds the contacts of the firms that one kind of page leads to. */
export class Firms {
  private readonly pages: SitePages;
  private readonly turns = new Map<string, Promise<Firm>>();
  private readonly bySite = new Map<string, Promise<Firm>[]>();

  constructor(private readonly host: VisitHost) {
    this.pages = new SitePages(host);
  }

  /** Rows that link to one site take turns, so that its loads go to its contact page before further rows' pages. */
  read(task: Task, url = task.url): Promise<Firm> {
    if (!isStrangerAt(this.host, task, url)) return this.readAt(task, url);
    const firm = Promise.allSettled([this.turns.get(siteOf(url))]).then(() => this.readAt(task, url));
    this.turns.set(siteOf(url), firm);
    return firm;
  }

  private async readAt(task: Task, url: string): Promise<Firm> {
    let page: SitePage;
    try {
      page = await this.pages.fetch(task, url);
    } catch (error) {
      if (error instanceof SiteSpent) return this.asOthersOfSite(error);
      throw error;
    }
    if (isStrangerAt(this.host, task, page.url)) {
      const firm = this.search(task, page);
      this.bySite.set(siteOf(page.url), [...(this.bySite.get(siteOf(page.url)) ?? []), firm]);
      return firm;
    }
    // The page is the directory's own. A link that has led back there is followed no further.
    if (url !== task.url || isStrangerAt(this.host, task, url))
      return { url, values: chooseContacts([]), note: { code: 'not-own-site', url: page.url } };
    if (!page.website) page = await this.pages.render(task, page);
    return page.website && page.website !== url ? this.read(task, page.website) : entryOnly(page);
  }

  /** One site may hold many firms or branches, so a row gets only what all its other rows were found to share. */
  private async asOthersOfSite({ url, detail }: SiteSpent): Promise<Firm> {
    const settled = await Promise.allSettled(this.bySite.get(siteOf(url)) ?? []);
    const others = settled.flatMap((one) => (one.status === 'fulfilled' ? one.value.values : []));
    const values = chooseContacts([]);
    const [first] = others;
    for (const key of ['email', 'phone', 'social'] as const) {
      const isShared = first && others.length > 1 && others.every((other) => String(other[key]) === String(first[key]));
      if (isShared) Object.assign(values, { [key]: first[key], [`${key}_page`]: first[`${key}_page`] });
    }
    return { url, values, note: detail };
  }

  private async search(task: Task, fetched: SitePage): Promise<Firm> {
    const { pages } = this;
    const isDrawn = (page: SitePage): boolean =>
      this.host.options.render === 'always' || (page.isBare && !isWhole(chooseContacts([page])));
    const shown = async (page: SitePage): Promise<SitePage> => (isDrawn(page) ? pages.render(task, page) : page);
    const read = [await shown(fetched)];
    const tried = new Set([fetched.url]);
    let obstacle: OutOfScope | VisitError | undefined;
    // A home page's values may be a partner's or a customer's, so the best lead is read in any case.
    const needsMore = (): boolean => tried.size === 1 || !isWhole(chooseContacts(read));
    const followLeads = async (): Promise<void> => {
      while (needsMore() && tried.size <= MAX_LEADS) {
        const lead = read.flatMap(({ leads }) => leads).find((url) => !tried.has(url));
        if (!lead) return;
        tried.add(lead);
        try {
          read.push(await shown(await pages.fetch(task, lead, siteOf(fetched.url))));
        } catch (error) {
          if (!(error instanceof OutOfScope || error instanceof VisitError)) throw error;
          const isDeadEnd =
            error instanceof OutOfScope ? error.detail.code === 'out-of-scope' : error.fault.status === 404;
          if (!isDeadEnd) obstacle ??= error;
        }
      }
    };
    await followLeads();
    for (const [i, page] of read.slice(0, MAX_RENDERED).entries()) {
      if (isWhole(chooseContacts(read))) break;
      read[i] = await pages.render(task, page);
      await followLeads();
    }
    const values = chooseContacts(read);
    const firm = { url: fetched.url, values, record: read[0]?.record };
    if (isWhole(values)) return firm;
    if (obstacle) {
      const failure = obstacle instanceof VisitError && obstacle.fault.retry ? obstacle : undefined;
      return { ...firm, failure, note: { code: 'contact-page-unread', why: obstacle.message } };
    }
    if (values.email ?? values.phone) return firm;
    const isUndrawn = read.some((page) => page.isBare && page.hasScripts && !page.isRendered);
    return { ...firm, note: { code: isUndrawn ? 'contacts-undrawn' : 'no-contacts' } };
  }
}

/** What stands around a firm's entry is the directory's own. */
function entryOnly(page: SitePage): Firm {
  const framing = new Set(page.found.filter(({ isInFrame }) => isInFrame).map(({ value }) => value));
  const found = page.found.filter(({ value }) => !framing.has(value) && !value.endsWith(`@${siteOf(page.url)}`));
  return {
    url: page.url,
    values: chooseContacts([{ ...page, found }]),
    record: page.record,
    note: { code: 'no-own-site' },
  };
}
