export interface Time {
  /** `T14:30:00+01:00`, or nothing for a text without a time. */
  iso: string;
  /** The text without the time. */
  rest: string;
}

/** Hours from UTC. CST, IST, BST and the like each name several zones, and ET depends on the season. */
const ZONES: Record<string, number> = {
  EST: -5,
  EDT: -4,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
  AKST: -9,
  AKDT: -8,
  HST: -10,
  BRT: -3,
  WET: 0,
  WEST: 1,
  CET: 1,
  MEZ: 1,
  CEST: 2,
  MESZ: 2,
  EET: 2,
  EEST: 3,
  MSK: 3,
  SAST: 2,
  WIB: 7,
  HKT: 8,
  SGT: 8,
  AWST: 8,
  JST: 9,
  KST: 9,
  AEST: 10,
  AEDT: 11,
  NZST: 12,
  NZDT: 13,
};

const HALF_BEFORE = '(?<early>午前|上午|早上|凌晨|오전)|(?<late>午後|下午|晚上|오후)';
const HALF_AFTER = String.raw` ?(?<half>[ap]\.? ?m\b\.?|[صم](?!\p{L}))`;
const ZONE = String.raw`(?: ?\(?(?<utc>Z\b|UTC?|GMT)?(?: ?(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>\d\d))?(?![\d:./-]))?\)?)`;
const CLOCKS = [
  String.raw`(?<h>\d\d?):(?<m>\d\d)(?::(?<s>\d\d)(?<part>[.,]\d{1,9})?)?(?!\d)`,
  String.raw`(?<h>\d\d?) ?[時时点點시](?: ?(?<m>\d\d?) ?[分분])?(?: ?(?<s>\d\d?) ?[秒초])?`,
  String.raw`(?<h>\d\d?) ?h ?(?<m>\d\d)?(?![\p{L}\d])`,
  String.raw`(?<![./-])(?<h>\d\d?)(?:\.(?<m>\d\d))?(?= ?(?:[ap]\.? ?m\b(?! ?\d\d?\.)|Uhr))`,
].map(
  (clock) =>
    new RegExp(
      String.raw`(?:(?:${HALF_BEFORE}) ?|(?<=\d)T|(?<![\d:+]))${clock}(?:${HALF_AFTER})?(?: Uhr)?${ZONE}`,
      'iu',
    ),
);

export const twoDigits = (value: number | string): string => String(value).padStart(2, '0');

type Groups = Partial<Record<string, string>>;

function hourOf({ h, half, early, late }: Groups): number | undefined {
  const hour = Number(h);
  if (!half && !early && !late) return hour < 24 ? hour : undefined;
  const isLate = Boolean(late) || /^[pم]/i.test(half ?? '');
  if (hour > 12) return isLate && hour < 24 ? hour : undefined;
  return (hour % 12) + (isLate ? 12 : 0);
}

function zoneOf({ utc, sign, hours = '0', minutes = '00' }: Groups, after: string): string | undefined {
  if (sign) return Number(hours) <= 14 && Number(minutes) < 60 ? `${sign}${twoDigits(hours)}:${minutes}` : undefined;
  if (utc) return 'Z';
  const name = /^[ (]*([A-Z]{1,4}T|[A-Z]{3,4})\b/.exec(after)?.[1];
  const offset = name ? ZONES[name] : undefined;
  if (offset === undefined) return name?.endsWith('T') ? undefined : '';
  return `${offset < 0 ? '-' : '+'}${twoDigits(Math.abs(offset))}:00`;
}

/** Takes the time of day out of a text. Undefined if it is impossible or its zone is unclear. */
export function splitTime(text: string): Time | undefined {
  const match = CLOCKS.map((clock) => clock.exec(text)).find(Boolean);
  if (!match) return { iso: '', rest: text };
  const groups: Groups = match.groups ?? {};
  const { m = '0', s = '0', part = '', sign, utc, hours } = groups;
  const after = text.slice(match.index + match[0].length);
  const hour = hourOf(groups);
  const zone = zoneOf(groups, after);
  if (hour === undefined || zone === undefined || Number(m) > 59 || Number(s) > 59) return undefined;
  // "9:00-11:00" is a span. An offset without "GMT" comes after seconds, or in ISO's own form.
  const isClearlyOffset = utc || groups.s || match[0].startsWith('T') || /-\d{4}/.test(match[0]);
  if (sign === '-' && hours && !isClearlyOffset) return undefined;
  const iso = `T${[hour, m, s].map(twoDigits).join(':')}${part.replace(',', '.')}${zone}`;
  return { iso, rest: `${text.slice(0, match.index)} ${after}` };
}
