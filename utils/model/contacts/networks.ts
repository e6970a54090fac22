import { isWebAddress, parseUrl } from '../../core/urls';

/** By network: its domains, and the path of a profile there. A post, a video or a share button has another path. */
const NETWORKS: Record<string, [domains: string[], profile: RegExp]> = {
  facebook: [['facebook.com', 'fb.com'], /^\/(?:(?:pages|people|p)(?:\/[^/]+){1,3}|[^/]+)$/],
  instagram: [['instagram.com'], /^\/[\w.]+$/],
  linkedin: [['linkedin.com'], /^\/(?:company|in|school|showcase)\/[^/]+(?=$|\/(?:about|posts)$)/],
  x: [['x.com', 'twitter.com'], /^\/@?\w+$/],
  youtube: [['youtube.com'], /^\/(?:@|(?:c|channel|user)\/)[^/]+/],
  tiktok: [['tiktok.com'], /^\/@[^/]+$/],
  pinterest: [['pinterest.com'], /^\/\w+$/],
  xing: [['xing.com'], /^\/(?:pages|companies|profile)\/[^/]+$/],
};

const NO_PROFILE =
  /^\/(?:share[r]?|intent|dialog|plugins|home|login|search|hashtag|explore|watch|tr|privacy|policy|policies|legal|terms|tos|help|about|settings|(?!profile\.)\w+\.php)$/i;
// Site builders ship their templates with links to their own profiles.
const BUILDERS =
  /\/@?(?:wix|wixcom|wix-com|wixstudio|squarespace|shopify|wordpress|wordpresscom|godaddy|jimdo|weebly|webflow|envato)$/i;
const PLATFORMS =
  /(?:^|\.)(?:(?:maps|www|play|search)\.google\.[a-z.]+|goo\.gl|g\.page|apple\.com|openstreetmap\.org|bing\.com|waze\.com|wa\.me|whatsapp\.com|t\.me|youtu\.be|wikipedia\.org|(?:yelp|tripadvisor|trustpilot)\.[a-z.]+)$|^google\./;

export function networkOf(address: string): string | undefined {
  const host = `.${parseUrl(address)?.hostname}`;
  return Object.entries(NETWORKS).find(([, [domains]]) => domains.some((domain) => host.endsWith(`.${domain}`)))?.[0];
}

/** The address without its tracking, if it is a profile on a social network. */
export function profileAt(address: string): string | undefined {
  const url = parseUrl(address);
  const path = url && NETWORKS[networkOf(address) ?? '']?.[1].exec(url.pathname.replace(/\/+$/, ''))?.[0];
  if (!url || !path || NO_PROFILE.test(path) || BUILDERS.test(path)) return undefined;
  if (path !== '/profile.php') return url.origin + path;
  const id = url.searchParams.get('id');
  return id ? `${url.origin}${path}?id=${id}` : undefined;
}

/** Networks, maps and review sites publish their own contacts, and not the firm's. */
export const mayBeFirmSite = (address: string): boolean =>
  isWebAddress(address) && !networkOf(address) && !PLATFORMS.test(new URL(address).hostname);
