const NOT_THE_FIRM = /Person|Review|Event|Product|Offer|Article|Posting|Comment|ItemList/;
// The keys under which a description goes on about the same firm. Others name its makers, brands or partners.
const SAME_FIRM = ['@graph', 'contactPoint', 'address', 'publisher', 'mainEntity', 'about'];

type Key = 'email' | 'telephone' | 'faxNumber' | 'sameAs';

function* firmsIn(value: unknown): Generator<Record<string, unknown>> {
  if (Array.isArray(value)) for (const one of value) yield* firmsIn(one);
  else if (value && typeof value === 'object') {
    const node = value as Record<string, unknown>;
    if (/fax/i.test(String(node.contactType))) return;
    if (!NOT_THE_FIRM.test(String(node['@type']))) yield node;
    for (const key of SAME_FIRM) yield* firmsIn(node[key]);
  }
}

function parsed(script: Element): unknown {
  try {
    return JSON.parse(script.textContent ?? '');
  } catch {
    return undefined;
  }
}

/** What the page's JSON-LD says of the firm, by schema.org's key. */
export function declaredIn(doc: Document): (key: Key) => string[] {
  const firms = [...firmsIn([...doc.querySelectorAll('script[type="application/ld+json" i]')].map(parsed))];
  return (key) => firms.flatMap((firm) => firm[key]).filter((value) => typeof value === 'string');
}
