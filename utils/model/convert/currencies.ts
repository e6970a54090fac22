const anyOf = (words: string): RegExp => new RegExp(`(?<!\\p{L})(?:${words})(?!\\p{L})`, 'u');
const codesWith = (digits: number): string[] =>
  Intl.supportedValuesOf('currency').filter(
    (currency) =>
      new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits === digits,
  );

const WORDS = [...Intl.supportedValuesOf('currency'), 'R[sMp]?', '[Kk]r', 'S?Fr', 'zł', 'Kč', 'Ft', 'đ', 'VNĐ'];
export const CURRENCY = new RegExp(String.raw`\p{Sc}|${anyOf(WORDS.join('|')).source}`, 'u');

const WHOLE_SIGNS = /[₫₩円₲]|(?<!\p{L})(?:Rp|Ft|đ|VNĐ|원|IDR|HUF|COP)(?!\p{L})/u;
const WRITTEN_WITH_COMMA = /[€₺₽₴]|R\$|(?<!\p{L})(?:EUR|BRL|TRY|TL|DKK|NOK|SEK|PLN|RON|ARS|lei|[Kk]r|zł|Kč)(?!\p{L})/u;
// Fuel and shares are priced to a thousandth.
const PER_UNIT = /\d[^\d/]{0,6}(?:\/|\bper\b|\bpro\b)/i;

let byDigits: { whole: RegExp; thousandths: RegExp } | undefined;
// Asking Intl about every currency takes tens of milliseconds, so it waits until a value needs it.
const codes = (): NonNullable<typeof byDigits> =>
  (byDigits ??= { whole: anyOf(codesWith(0).join('|')), thousandths: anyOf(codesWith(3).join('|')) });

/** A currency without cents has no decimals, so its marks can only stand between thousands. */
export const isWholeCurrency = (text: string): boolean =>
  WHOLE_SIGNS.test(text) || (CURRENCY.test(text) && codes().whole.test(text));

/** The mark that stands between thousands where the text's currency is at home, if its prices have two decimals. */
export function groupMarkOf(text: string): '.' | ',' | undefined {
  if (PER_UNIT.test(text)) return undefined;
  if (WRITTEN_WITH_COMMA.test(text)) return '.';
  return CURRENCY.test(text) && !codes().thousandths.test(text) ? ',' : undefined;
}
