import { createHash, X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import { connect } from 'node:tls';
import { parseUrl } from '../../utils/core/urls';
import { allowedSites } from '../../utils/model/recipe/contacts';
import type { Recipe } from '../../utils/model/recipe/schema';
import { startOrigins } from '../../utils/model/recipe/starts';

const MAX_SITES = 100;
const DEADLINE_MS = 10_000;
const ACCEPT_ALL = '--ignore-certificate-errors';

/** The addresses of a run's own sites, for `insecure`. True where a placeholder stands for a host. */
export function ownSites({ start, allow, login }: Recipe): string[] | true {
  const origins = startOrigins({ start });
  return (
    origins.some((origin) => origin.includes('{')) || [
      ...origins,
      ...allowedSites({ allow }),
      ...(login ? [login.url] : []),
    ]
  );
}

/** A site is one with or without `www`, and a plain address may redirect to its https form. */
function hostsOf(site: string): URL[] {
  const url = parseUrl(`https://${site.trim().replace(/^\w+:\/\//, '')}`);
  if (!url) return [];
  const isNamed = url.hostname.includes('.') && !isIP(url.hostname);
  const other = url.host.startsWith('www.') ? url.host.slice('www.'.length) : `www.${url.host}`;
  return isNamed ? [url, new URL(`https://${other}`)] : [url];
}

/** The digest by which the browser knows a certificate's key. Undefined if the host shows no certificate. */
function keyDigestOf({ hostname, port }: URL): Promise<string | undefined> {
  const host = hostname.replace(/^\[|\]$/g, '');
  return new Promise((resolve) => {
    const socket = connect({
      host,
      port: Number(port || 443),
      servername: isIP(host) ? undefined : host,
      rejectUnauthorized: false,
      timeout: DEADLINE_MS,
    });
    socket.once('secureConnect', () => {
      const { raw } = socket.getPeerCertificate();
      const key = raw && new X509Certificate(raw).publicKey.export({ type: 'spki', format: 'der' });
      resolve(key && createHash('sha256').update(key).digest('base64'));
      socket.destroy();
    });
    socket.once('timeout', () => socket.destroy());
    socket.on('error', () => resolve(undefined));
    socket.once('close', () => resolve(undefined));
  });
}

/** The browser's flags for accepting the certificates that these sites show, or with `true` those of any site. */
export async function certificateFlags(
  { insecure, proxy }: { insecure?: boolean | string[]; proxy?: string },
  onNotice: (message: string) => void,
): Promise<string[]> {
  if (!insecure) return [];
  // Asking a site for its certificate would go past the proxy.
  if (insecure === true || proxy || insecure.length > MAX_SITES) {
    onNotice("The sites' certificates cannot be looked up beforehand, so any site's certificate is accepted.");
    return [ACCEPT_ALL];
  }
  const hosts = new Map(insecure.flatMap(hostsOf).map((url) => [url.host, url]));
  const digests = (await Promise.all([...hosts.values()].map(keyDigestOf))).filter(Boolean);
  return digests.length ? [`${ACCEPT_ALL}-spki-list=${digests.join()}`] : [];
}
