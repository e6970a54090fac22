import { parseUrl } from '../../../core/urls';

const SCRIPT = /\.(?:php|aspx?|jsp|cgi|do|pl)$/i;

/** What the addresses of one kind of page share: the site, the first folder or the script, and the first parameter. */
export function linkShape(address: string): string {
  const url = parseUrl(address);
  if (!url) return '';
  const steps = url.pathname.split('/').filter(Boolean);
  const script = steps.find((step) => SCRIPT.test(step));
  const folder = steps.length > 1 ? steps[0]?.replace(/\d+/g, '0') : undefined;
  const [parameter] = script || !steps.length ? [...url.searchParams].map(([name]) => name) : [];
  return [url.host || url.protocol, script ?? folder, parameter].filter(Boolean).join('/');
}
