import { getDomain } from 'tldts';
import { parseUrl } from '../../core/urls';

/** The domain under which all hosts have the address's owner, by the public suffix list: https://publicsuffix.org */
export function ownerDomainOf(address: string): string {
  const host = parseUrl(address)?.hostname ?? '';
  // The list's private part tells apart the customers of hosts such as github.io.
  return getDomain(host, { allowPrivateDomains: true }) ?? host;
}
