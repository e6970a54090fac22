export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** "1 row", "1,051 rows". */
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${formatCount(count)} ${count === 1 ? noun : plural}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function formatDuration(ms: number): string {
  const seconds = Math.max(1, Math.round(ms / 1000));
  if (seconds < 90) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** `name`, or `name 2`, `name 3` and so on: the first that is not taken. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let n = 2; isTaken(free); n++) free = `${name} ${n}`;
  return free;
}

/** In the computer's time zone, in a form that sorts and that no country misreads. */
export const formatTime = (at: number): string => new Date(at).toLocaleString('sv').slice(0, 16);

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const amount = bytes / 1000 ** power;
  return `${amount.toFixed(power && amount < 10 ? 1 : 0)} ${['bytes', 'kB', 'MB', 'GB'][power]}`;
}

/** The words of a class name or an id: `productCard__title` gives product, card, title. */
export const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);

const LOCAL_DIGITS = /[\u0660-\u0669\u06f0-\u06f9\uff10-\uff19]/g;

/** Arabic, Persian and full-width digits, whose codes all end in their value. */
export const plainDigits = (text: string): string =>
  text.replace(LOCAL_DIGITS, (digit) => String(digit.charCodeAt(0) & 0xf));
