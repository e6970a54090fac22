import { parseUrl } from '../../core/urls';
import type { ContactKind, Found, PageContacts } from '../../model/contacts/findings';
import { profileAt } from '../../model/contacts/networks';
import { linksOf } from '../extract/page-links';
import { declaredIn } from './declared';
import { emailsIn, isAtSite, isOfAuthority, purposeScore } from './emails';
import { hrefOf, leadsOf, websiteOf } from './leads';
import { PageText, unscrambled } from './page-text';
import { countryOf, isFax, mayBePhone, numbersIn } from './phones';
import { CONTACT_PAGE, LEGAL_PAGE, PRIVACY_PAGE } from './words';

const SCORE = { declared: 3, link: 2, labelled: 2, text: 0, inFrame: 1, onContactPage: 2, ownDomain: 10 };
// In characters.
const MAX_BARE_LENGTH = 200;
const SENDS_ON = /location(?:\.href\s*=|\s*=|\.(?:replace|assign)\()\s*['"](https?:[^'"]+)/;

/** A value as it was met. `at` is its place in the page's text, if it has one. */
interface Sighting {
  kind: ContactKind;
  value: string;
  score: number;
  at?: number;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function* inLinks(page: PageText, faxes: string[]): Generator<Sighting> {
  for (const { element, start: at, end } of page.links) {
    const href = hrefOf(element);
    const target = decoded(href.replace(/^\w+:\/*|[?;].*/g, '')).trim();
    const scrambled = /\/email-protection#(\w+)/.exec(href)?.[1];
    const [email] = emailsIn(scrambled ? unscrambled(scrambled) : href.startsWith('mailto:') ? target : '');
    const profile = profileAt(href);
    if (email) yield { kind: 'email', value: email.value, score: SCORE.link, at };
    if (profile) yield { kind: 'social', value: profile, score: profile.includes('/in/') ? -2 : 0, at };
    if (!/^(?:tel|callto):/.test(href) || /[a-z]/i.test(target) || !mayBePhone(target)) continue;
    const firstDigit = at + Math.max(0, page.text.slice(at, end).search(/[\d+(]/));
    const names = `${element.className} ${element.getAttribute('aria-label')} ${element.getAttribute('title')}`;
    if (
      /fax/i.test(names) ||
      /^\W*(?:tele)?fax\W*$/i.test(page.text.slice(at, end)) ||
      (/\d/.test(page.text.slice(at, end)) && isFax(page, firstDigit, end))
    )
      faxes.push(target);
    else yield { kind: 'phone', value: target, score: SCORE.link, at };
  }
}

/** The contacts that a page gives as its site's own. */
export function contactsOf(doc: Document, url: string): PageContacts {
  const names = `${decoded(new URL(url).pathname)} ${doc.querySelector('h1')?.textContent}`;
  const isPrivacy = PRIVACY_PAGE.test(names) && !LEGAL_PAGE.test(names);
  const page = new PageText(doc, isPrivacy || LEGAL_PAGE.test(names));
  const declared = declaredIn(doc);
  const numbers = numbersIn(page, countryOf(doc, url));
  const faxes = numbers.filter(({ as }) => as === 'fax').map(({ value }) => value);
  const ofKind = (kind: ContactKind, values: string[]): Sighting[] =>
    values.map((value) => ({ kind, value, score: SCORE.declared }));
  const inText: Sighting[] = [
    ...inLinks(page, faxes),
    ...emailsIn(page.text).map((email): Sighting => ({ ...email, kind: 'email', score: SCORE.text })),
    ...numbers
      .filter(({ as }) => as !== 'fax')
      .map(({ value, at, as }): Sighting => ({
        kind: 'phone',
        value,
        at,
        score: as === 'labelled' ? SCORE.labelled : SCORE.text,
      })),
  ];
  const sightings = [
    ...ofKind(
      'email',
      emailsIn(declared('email').join('\n')).map(({ value }) => value),
    ),
    ...ofKind(
      'phone',
      declared('telephone')
        .map((value) => value.replace(/^tel:/, '').trim())
        .filter(mayBePhone),
    ),
    ...ofKind(
      'social',
      declared('sameAs').flatMap((address) => profileAt(address) ?? []),
    ),
    ...inText.sort((a, b) => (a.at ?? 0) - (b.at ?? 0)),
  ];
  // A footer that links to another site, and gives an address there, credits that site in whatever language.
  const credited = page.links
    .filter(({ start }) => page.isInFrame(start))
    .map(({ element }) => hrefOf(element))
    .filter((href) => href.startsWith('http'));
  const found = sightings.flatMap(({ kind, value, score, at }): Found[] => {
    const isInFrame = at === undefined || page.isInFrame(at);
    const isOwnEmail = kind === 'email' && isAtSite(value, url);
    // A privacy policy names many other firms, in too many ways to tell them from its own.
    const isOthers = (at !== undefined && page.isOfThirdParty(at)) || (isPrivacy && !isInFrame) || isOfAuthority(value);
    const isCredit =
      kind === 'email' && at !== undefined && isInFrame && credited.some((href) => isAtSite(value, href));
    if ((isOthers || isCredit) && !isOwnEmail) return [];
    const place = (isInFrame ? SCORE.inFrame : 0) + (CONTACT_PAGE.test(names) ? SCORE.onContactPage : 0);
    const address = kind === 'email' ? purposeScore(value) + (isOwnEmail ? SCORE.ownDomain : 0) : 0;
    return [{ kind, value, isInFrame, score: score + place + address }];
  });
  // One number may be called a phone as well as a fax.
  const phones = numbers.filter(({ as }) => as === 'labelled').map(({ value }) => value);
  const scripts = [...doc.querySelectorAll('script:not([type*=json i])')];
  const isBare = page.text.length < MAX_BARE_LENGTH;
  const { refresh, unsafe } = linksOf(doc, url);
  const isOnlyScript = isBare && scripts.length === 1 && /^[^{]*$/.test(scripts[0]?.textContent ?? '');
  const scripted = isOnlyScript ? SENDS_ON.exec(scripts[0]?.textContent ?? '')?.[1] : undefined;
  return {
    url,
    found,
    faxes: [...faxes, ...declared('faxNumber')].filter((fax) => ![...phones, ...declared('telephone')].includes(fax)),
    leads: leadsOf(page, url).filter((lead) => !unsafe.some((link) => link.url === lead)),
    website: websiteOf(page, url),
    onward: refresh ?? parseUrl(scripted ?? '')?.href,
    hasScripts: scripts.length > 0,
    isBare,
  };
}
