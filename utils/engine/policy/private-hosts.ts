const PRIVATE_NAME = /^[^.]+$|\.(?:localhost|localdomain|local|lan|home|corp|internal|intranet|home\.arpa)$/;
/** The first address and the length of the prefix. The last is multicast, and all that is reserved above it. */
const PRIVATE_RANGES = (
  '0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.168.0.0/16 ' +
  '198.18.0.0/15 224.0.0.0/3'
).split(' ');
// Only 2000::/3 is public. In it, 2002::/16 wraps an IPv4 address.
const PUBLIC_IPV6 = /^\[(?!2002:)[23][\da-f]{3}:/;

const numberOf = (address: string): number => address.split('.').reduce((sum, part) => sum * 256 + Number(part), 0);

function isInRange(address: string, range: string): boolean {
  const [first = '', bits] = range.split('/');
  const offset = numberOf(address) - numberOf(first);
  return offset >= 0 && offset < 2 ** (32 - Number(bits));
}

/** Whether an address, as it is written, names this machine or a private network. */
export function isPrivateAddress(url: string): boolean {
  // The parser writes every form of an IP address in one way.
  const host = new URL(url).hostname.replace(/\.+$/, '');
  if (host.startsWith('[')) return !PUBLIC_IPV6.test(host);
  return /^[\d.]+$/.test(host) ? PRIVATE_RANGES.some((range) => isInRange(host, range)) : PRIVATE_NAME.test(host);
}
