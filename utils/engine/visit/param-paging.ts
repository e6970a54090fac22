import type { ParamSpec } from '../../model/recipe/fields';
import { VisitError } from '../../model/run/errors';

/** The address with its parameter one step further. The rest is left as it is written, in whatever encoding. */
export function nextByParam(address: string, { param, step = 1, first = 1 }: ParamSpec): string {
  // A single-page application keeps its parameters in the route.
  const route = /#[/!]/.exec(address)?.index ?? 0;
  const [, path = '', query = '', fragment = ''] = /^(.[^?#]*)\??([^#]*)(.*)$/s.exec(address.slice(route))!;
  const pairs = query.split('&').filter(Boolean);
  const found = pairs.findIndex((pair) => new URLSearchParams(pair).has(param));
  const [name = encodeURIComponent(param), written = ''] = pairs[found]?.split('=') ?? [];
  if (!/^-?\d*$/.test(written)) throw new VisitError({ code: 'parameter-not-number', name: param }, { loaded: true });
  const value = String((written ? Number(written) : first) + step).padStart(
    /^0\d/.test(written) ? written.length : 0,
    '0',
  );
  pairs[found < 0 ? pairs.length : found] = `${name}=${value}`;
  return `${address.slice(0, route)}${path}?${pairs.join('&')}${fragment}`;
}
