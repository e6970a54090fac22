// Parameters that sign an address or get it past a cache.
const SIGNING =
  /^(?:x-(?:amz|goog|oss)-[\w-]+|signature|sig|hmac|token|policy|key-pair-id|expires?|exp|_|cb|cache_?bust(?:er)?|nocache|rand|rnd)=/i;
const TIME_OR_RANDOM = /^(?:(?:t|ts|time|timestamp|v|r)=)?(?:1\d{9}|1\d{12}|0\.\d{6,})$/i;
const PICTURE_FILE = /\.(?:avif|gif|jpe?g|png|svg|webp)$/i;

export const withoutQuery = (address: string): string => address.replace(/\?.*/s, '');

/** A picture's address without the parts that differ from one load to the next. */
export function stableAddress(address: string): string {
  const path = withoutQuery(address);
  if (path === address || !/^https?:/.test(address)) return address;
  const pairs = address.slice(path.length + 1).split('&');
  const kept = pairs.filter((pair) => !SIGNING.test(pair) && !TIME_OR_RANDOM.test(pair));
  if (kept.length) return `${path}?${kept.join('&')}`;
  // In `/picture?token=…` the token is all that names the picture.
  const pathNamesIt = PICTURE_FILE.test(path) || /\d/.test(path.replace(/^\w+:\/\/[^/]*/, ''));
  return pathNamesIt ? path : address;
}
