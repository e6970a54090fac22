let ownerDomain: string | undefined;

/** The worker names the domain, since the public suffix list is too large to load into every frame. */
export function setOwnerDomain(domain: string): void {
  ownerDomain = domain;
}

/** Whether a host has the same owner as this page. */
export function isOwnHost({ hostname }: URL): boolean {
  const domain = ownerDomain || location.hostname.replace(/^www\./, '');
  return hostname === domain || hostname.endsWith(`.${domain}`);
}
