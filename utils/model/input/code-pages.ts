import { decodeAs } from './legacy-text';

interface CodePage {
  name: string;
  /** For each language written in it, the letters outside ASCII that its texts mostly consist of. */
  alphabets: string[];
  /** The other letters that are no surprise, in scripts too large to list. */
  script?: RegExp;
  /** Believed only on clear evidence. */
  isRare?: boolean;
}

const WESTERN = ['àâçéèêëîïôùûœ', 'äöüßé', 'áéíñóúü', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöé', 'æøåé', 'áðéíóúýþæö'];
const RUSSIAN = 'оеаинтсрвлкмдпуяыьгзбчйі';
const KANA = String.fromCharCode(...Array.from({ length: 182 }, (_, i) => 0x3041 + i));
const HANGUL =
  '이다의는에을하가고지서기로사한리자시대도수인주소름울부산국전구정회상동' +
  '김박최강조윤장임신오권황안송류홍민영준현우진희은미성경광천제창원포양남북충청세종' +
  '나어아스트마바라레노카커피치크터컴퓨폰화품과학교연문무물발방배보비생선식실여역용운위유일재차책행호';
const HAN = /\p{sc=Han}/u;

/** The more widely used come first, and win a tie. */
const CODE_PAGES: CodePage[] = [
  { name: 'windows-1252', alphabets: WESTERN },
  { name: 'windows-1250', alphabets: ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'] },
  { name: 'windows-1251', alphabets: [RUSSIAN], script: /[а-яёїєґў]/ },
  { name: 'windows-1254', alphabets: ['çğıİöşü'] },
  { name: 'macintosh', alphabets: WESTERN },
  {
    name: 'gb18030',
    alphabets: [
      '的一是不了在人有我中大为上个国年地出会可生家学市公司北京海广州深圳东南西山名称网址链接电手机书文品新城',
    ],
    script: HAN,
  },
  {
    name: 'shift_jis',
    alphabets: [`${KANA}ー日本東京大阪都名前会社市県田山古屋`],
    script: HAN,
  },
  {
    name: 'euc-kr',
    alphabets: [HANGUL],
    script: /[가-힣]/,
  },
  {
    name: 'big5',
    alphabets: ['的一是不了在人有我中大為上個國年地會學市公司台臺北高雄東南名稱網址電書文品新'],
    script: HAN,
  },
  { name: 'windows-1253', alphabets: ['αοιετσνηυρπκμλςάέίόή'], script: /\p{sc=Greek}/u },
  { name: 'windows-1256', alphabets: ['اليمونرتبةدعسفهكق'], script: /\p{sc=Arabic}/u },
  { name: 'windows-1255', alphabets: ['יוהלארתבמשנםעד'], script: /[א-ת]/ },
  { name: 'koi8-r', alphabets: [RUSSIAN], script: /[а-яё]/, isRare: true },
  { name: 'ibm866', alphabets: [RUSSIAN], script: /[а-яё]/, isRare: true },
];

const TWO_BYTE = ['gb18030', 'shift_jis', 'euc-kr', 'big5'];
// About what four common characters score above rare ones.
const CLEAR_LEAD = 4;
const SAMPLE_BYTES = 8192;
const PUNCTUATION = /[€£¥§°©®™«»“”„‘’–—…·•¿¡\u00a0、。，：（）]/;
const WIDE = /[\u3000-\ud7ff\uff00-\uff60]/;
/** What a wrong code page makes of words. */
const ODDITIES = [
  /\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-zß](?=\p{Lu})/gu, // a capital inside a word
  /[a-z](?=[^\P{L}\p{sc=Latin}])|[^\P{L}\p{sc=Latin}](?=[a-z])/gu, // two scripts in one word
  /[À-ž](?=[À-ž]{3})/g, // nothing but accented letters
  /[¡-¿](?=[¡-¿])/g, // a run of signs
  /\p{L}[€£¥§°©®™«»“”„‘•¿¡](?=\p{L})/gu, // a sign inside a word
];

function plausibility(text: string, { alphabets, script }: CodePage): number {
  const chars = [...text].filter((char) => char > '\x7f');
  const worth = (char: string, alphabet: string): number => {
    const small = char.toLowerCase();
    const isWide = WIDE.test(char);
    if (alphabet.includes(char)) return isWide ? 2.5 : 1;
    if (alphabet.includes(small)) return 0.9;
    if (PUNCTUATION.test(char)) return isWide ? 2 : 1;
    if (script?.test(small)) return isWide ? 1.4 : 0.4;
    return alphabets.some((other) => other.includes(small)) ? 0.6 : -1;
  };
  const fits = alphabets.map((alphabet) => chars.reduce((sum, char) => sum + worth(char, alphabet), 0));
  return Math.max(...fits) - ODDITIES.reduce((sum, oddity) => sum + 1.5 * (text.match(oddity)?.length ?? 0), 0);
}

/** The stretches around bytes outside ASCII, which are all that tells code pages apart. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  const isHigh = (at: number): boolean => (bytes[at] ?? 0) > 0x7f;
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (isHigh(at - 2) || isHigh(at - 1) || isHigh(at) || isHigh(at + 1)) sample.push(bytes[at]!);
    else if (isHigh(at - 3)) sample.push(0x20);
  }
  return Uint8Array.from(sample);
}

export interface Guess {
  name: string;
  /** Another code page that fits nearly as well. */
  rival?: string;
}

/** The legacy code page in which these bytes read most like a language. */
export function guessCodePage(bytes: Uint8Array): Guess {
  const sample = sampleOf(bytes);
  const scores = CODE_PAGES.map((page) => plausibility(decodeAs(page.name, sample), page) - (page.isRare ? 1 : 0));
  const best = Math.max(...scores);
  const { name } = CODE_PAGES[scores.indexOf(best)]!;
  const close = CODE_PAGES.filter((page, i) => page.name !== name && best - (scores[i] ?? 0) < CLEAR_LEAD);
  // Chinese, Japanese and Korean share their byte ranges, so a few characters fit any of them.
  const rival = TWO_BYTE.includes(name) ? (close.find((page) => TWO_BYTE.includes(page.name)) ?? close[0]) : undefined;
  return { name, rival: rival?.name };
}
