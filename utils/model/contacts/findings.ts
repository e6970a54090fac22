import { networkOf } from './networks';

export type ContactKind = 'email' | 'phone' | 'social';

export interface Found {
  kind: ContactKind;
  value: string;
  /** Among values of one kind, the highest is the firm's main one. */
  score: number;
  /** It stands in the header, the footer or a sidebar, which speak of the site and not of the page's subject. */
  isInFrame: boolean;
}

/** What one page publishes, and where more may be. */
export interface PageContacts {
  url: string;
  found: Found[];
  /** The numbers that it calls a fax. */
  faxes: string[];
  /** The site's contact and legal pages, the most promising first. */
  leads: string[];
  /** Read as a firm's entry in a directory: the link to the firm's own site. */
  website?: string;
  /** Where the page sends its visitor at once. */
  onward?: string;
  hasScripts: boolean;
  /** It has next to no text. */
  isBare: boolean;
}

export type ContactValues = {
  email: string | null;
  email_page: string | null;
  phone: string | null;
  phone_page: string | null;
  social: string[] | null;
  social_page: string[] | null;
};

/** Equal for one number with and without its country's code. */
const endOfNumber = (phone: string): string => phone.replace(/\D/g, '').slice(-7);

/** The best value of each kind, and one profile on each network. Of equals, the first that was read wins. */
export function chooseContacts(pages: PageContacts[]): ContactValues {
  const faxes = new Set(pages.flatMap((page) => page.faxes.map(endOfNumber)));
  const all = pages
    .flatMap(({ url, found }) => found.map((one) => ({ ...one, url })))
    .sort((a, b) => b.score - a.score);
  const email = all.find(({ kind }) => kind === 'email');
  const phone = all.find(({ kind, value }) => kind === 'phone' && !faxes.has(endOfNumber(value)));
  const profiles = all.filter(({ kind }) => kind === 'social');
  const social = profiles.filter(
    (one) => one === profiles.find(({ value }) => networkOf(value) === networkOf(one.value)),
  );
  return {
    email: email?.value ?? null,
    email_page: email?.url ?? null,
    phone: phone?.value ?? null,
    phone_page: phone?.url ?? null,
    social: social.length ? social.map(({ value }) => value) : null,
    social_page: social.length ? [...new Set(social.map(({ url }) => url))] : null,
  };
}
