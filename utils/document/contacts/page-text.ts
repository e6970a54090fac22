import { FAX_LABEL, PHONE_LABEL, THIRD_PARTY, THIRD_PARTY_HEADING } from './words';

const SKIPPED =
  'script, style, noscript, template, svg, select, textarea, pre, code, blockquote, del, s, #comments, .comments';
const HIDDEN = '[hidden], [style*="display:none" i], [style*="display: none" i]';
const BLOCK =
  /^(?:p|div|li|[uod]l|dd|tr|table|address|section|article|main|header|footer|nav|aside|form|h[1-6]|dt|body)$/;
const LINE = /^(?:br|hr)$/;
const HEADING = /^(?:h[1-6]|dt)$/;
const FRAME =
  'header:not(main *, article *), footer, nav, aside, [role=banner], [role=contentinfo], #header, #footer, .footer, .site-footer';
const ICON = /fax|phone/i;
const ONLY_NUMBER = /^[\d\s()+./–-]{7,30}$/;
// Labels in one column and their values in the next come as all the labels, and then all the values.
const STACKED_LABELS = /((?:^[^\n\d]{1,20}: ?\n){2,})((?:[^\n:]*\n){0,6})$(?![^])/m;
// In characters: an address with its numbers, and a sentence before it.
const MAX_THIRD_PARTY_LENGTH = 700;

interface Span {
  start: number;
  end: number;
}

const covers = ({ start, end }: Span, at: number): boolean => start <= at && at < end;

/** Cloudflare hides an address as hexadecimal bytes, of which the first is the key. */
export function unscrambled(hex: string): string {
  const [key = 0, ...bytes] = (hex.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
  return String.fromCharCode(...bytes.map((byte) => byte ^ key));
}

const namesNumber = (label: string): boolean => !/\d/.test(label) && (PHONE_LABEL.test(label) || FAX_LABEL.test(label));

const plain = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));

/** What an icon, a class or the head of a table's column calls a number. */
function unwrittenLabel(element: Element): string | undefined {
  const text = element.textContent?.trim();
  const names = `${element.getAttribute('class')} ${element.getAttribute('alt')}`;
  if (!text) return ICON.exec(names)?.[0];
  if (!ONLY_NUMBER.test(text)) return undefined;
  if (/fax/i.test(names) && !/phone|tel(?!efax)/i.test(names)) return 'fax';
  if (element.localName !== 'td') return undefined;
  const heads = [...(element.closest('table')?.querySelector('tr')?.children ?? [])].map(
    (cell) => cell.textContent ?? '',
  );
  const head = heads[(element as HTMLTableCellElement).cellIndex] ?? '';
  return namesNumber(head) && !/\d/.test(heads.join('')) ? plain(head) : undefined;
}

/** A page as one text, in which each value and link has a place, and so words before it. */
export class PageText {
  text = '';
  readonly links: (Span & { element: Element })[] = [];
  private readonly blocks: (Span & { isHeading: boolean })[] = [];
  private readonly frames: Span[] = [];
  private readonly thirdParties: Span[];
  private last = '\n';
  private isAtEdge = false;

  constructor(doc: Document, isLegal: boolean) {
    if (doc.body) this.add(doc.body);
    const marks = [...this.text.matchAll(THIRD_PARTY), ...(isLegal ? this.text.matchAll(THIRD_PARTY_HEADING) : [])];
    this.thirdParties = marks.map(({ index }) => this.passageFrom(index, isLegal));
  }

  isInFrame(at: number): boolean {
    return this.frames.some((span) => covers(span, at));
  }

  isOfThirdParty(at: number): boolean {
    return this.thirdParties.some((span) => covers(span, at));
  }

  /** The words between the previous number and this place: on its line, else on the line above or in a stack. */
  labelBefore(at: number): string {
    const [, stack = '', values = ''] = STACKED_LABELS.exec(this.text.slice(Math.max(0, at - 300), at)) ?? [];
    const labels = stack.split('\n').filter(namesNumber);
    const stacked = labels[values.split('\n').filter((line) => ONLY_NUMBER.test(line)).length];
    if (labels.length > 1 && stacked) return stacked;
    const before = this.text.slice(Math.max(0, at - 60), at);
    const lines = before.replace(/^[^]*\d{2}(?:\s*\([^)]*\))?/, '').split('\n');
    const own = lines.pop() ?? '';
    return /\p{L}|[☎📞✆📠]/u.test(own) ? own : (lines.pop() ?? '');
  }

  /** A passage ends with its paragraph. One that announces what follows goes on to the next heading. */
  private passageFrom(start: number, isLegal: boolean): Span {
    const block = this.blocks.find((span) => covers(span, start));
    const announces = block?.isHeading || /:\s*$/.test(this.text.slice(start, block?.end));
    if (block && !announces && (!isLegal || this.isInFrame(start))) return { start, end: block.end };
    const stops = [...this.blocks.filter(({ isHeading }) => isHeading), ...this.frames].map((span) => span.start);
    return { start, end: Math.min(start + MAX_THIRD_PARTY_LENGTH, ...stops.filter((at) => at > start)) };
  }

  private write(text: string): void {
    if (!text || (/\s/.test(this.last) && !text.trim() && (text !== '\n' || this.last === '\n'))) return;
    // Neighbouring elements are set apart by style, unless they are the parts of one address.
    const isNewWord = this.isAtEdge && (/^\p{Lu}/u.test(text) || /^[\p{L}\d]{2}/u.test(this.last + text));
    this.text += isNewWord ? ` ${text}` : text;
    this.last = text.slice(-1);
    this.isAtEdge = false;
  }

  private add(element: Element): void {
    const { localName: name } = element;
    const isBlock = BLOCK.test(name);
    const scrambled = element.getAttribute('data-cfemail');
    if (scrambled) return this.write(unscrambled(scrambled));
    const label = unwrittenLabel(element);
    if (label && !isBlock) this.write(` ${label} `);
    // A hidden block may be a closed tab. Hidden words are there to mislead programs.
    if (element.matches(SKIPPED) || (!isBlock && element.matches(HIDDEN))) return;
    if (isBlock || LINE.test(name)) this.write('\n');
    if (label && isBlock) this.write(`${label} `);
    const start = this.text.length;
    for (const child of element.childNodes) {
      this.isAtEdge = true;
      if (child.nodeType === child.ELEMENT_NODE) this.add(child as Element);
      else if (child.nodeType === child.TEXT_NODE) this.write(plain(child.textContent ?? ''));
    }
    const span = { start, end: this.text.length + 1 };
    if (element.matches('a[href]')) this.links.push({ start, end: this.text.length, element });
    if (isBlock) this.blocks.push({ ...span, isHeading: HEADING.test(name) });
    if (element.matches(FRAME)) this.frames.push(span);
    if (isBlock) this.write('\n');
  }
}
