import { textOf } from '../../dom/text';
import { drawnElements, type RecordElements } from '../../dom/tree';
import { commonest, mean, median, sampleOf, share, sum } from '../measures';
import { sortOf } from '../value-sort';
import type { Candidate } from './candidates';
import type { Region } from './regions';
import type { Box, Survey } from './survey';

/** What the signals judge a candidate by. */
export interface Facts {
  candidate: Candidate;
  count: number;
  /** Grows with each record, and less than in proportion with its length, so that one long text is not a list. */
  mass: number;
  text: number;
  region: Region;
  /** The list's text as a share of the page's, furniture aside. */
  pageShare: number;
  /** In the middle record. */
  pieces: number;
  length: number;
  /** Shares of the text. */
  linkText: number;
  largestRecord: number;
  /** Shares of the records. */
  linked: number;
  ledByLink: number;
  pictured: number;
  titled: number;
  withControls: number;
  distinct: number;
  /** Characters in a piece of text, on average. */
  pieceLength: number;
  isLabelled: boolean;
  isPaging: boolean;
}

const PICTURE_WEIGHT = 20;
const LONGEST_LABEL = 40;

function firstPiece(record: RecordElements, survey: Survey): Box | undefined {
  for (const element of drawnElements(record[0])) {
    const box = survey.get(element);
    if (box?.pieces === 1) return box;
  }
}

function startsWithLink(record: RecordElements, survey: Survey): boolean {
  const box = firstPiece(record, survey);
  if (!box?.linkText) return false;
  const start = (element: Element): string => element.textContent.trim().slice(0, 3);
  return start(box.element) === start(record[0]);
}

/** Label and value pairs describe one thing: short names beside short values of mixed sorts. */
function isLabelled(sample: RecordElements[], survey: Survey): boolean {
  const pairs = sample.map((record) => {
    const box = firstPiece(record, survey);
    const label = box && !box.linkText ? textOf(box.element) : '';
    const whole = textOf(record);
    return { label: whole.startsWith(label) ? label : '', value: whole.slice(label.length).trim() };
  });
  if (share(pairs, ({ label }) => label && label.length <= LONGEST_LABEL) < 0.8) return false;
  if (new Set(pairs.map(({ label }) => label)).size < pairs.length * 0.8) return false;
  if (share(pairs, ({ label }) => /[:：]$/.test(label)) >= 0.8) return true;
  if (share(pairs, ({ label }) => /\d/.test(label)) > 0.5) return false;
  const sorts = new Set(pairs.map(({ value }) => sortOf(value)));
  return (sorts.size > 1 || sorts.has('text')) && median(pairs.map(({ value }) => value.length)) < 30;
}

export function factsOf(candidate: Candidate, survey: Survey, pageText: number): Facts {
  const { records, container, headed } = candidate;
  const boxes = records.map((record) => record.flatMap((element) => survey.get(element) ?? []));
  const totals = (of: (box: Box) => number): number[] => boxes.map((record) => sum(record, of));
  const having = (of: (box: Box) => number): number => share(totals(of), Boolean);
  const lengths = totals((box) => box.text);
  const pieces = totals((box) => box.pieces);
  const pictures = totals((box) => box.pictures);
  const text = sum(lengths, Number);
  const sample = sampleOf(records, 10);
  const isShort = mean(lengths, Number) < 200;
  const texts = isShort ? sample.map((record) => textOf(record)) : [];
  const region = commonest(boxes.map(([head]) => head?.region)) ?? container.region;
  const outside =
    text -
    sum(
      totals((box) => box.contentText),
      Number,
    );
  return {
    candidate,
    count: records.length,
    mass: lengths.reduce((mass, length, i) => mass + (length + (pictures[i] ? PICTURE_WEIGHT : 0)) ** 0.65, 0),
    text,
    region,
    pageShare: text / Math.max(1, pageText + outside),
    pieces: median(pieces),
    length: median(lengths),
    linkText:
      sum(
        totals((box) => box.linkText),
        Number,
      ) / Math.max(1, text),
    largestRecord: lengths.reduce((a, b) => Math.max(a, b), 0) / Math.max(1, text),
    linked: having((box) => box.links),
    ledByLink: share(sample, (record) => startsWithLink(record, survey)),
    pictured: share(pictures, Boolean),
    titled: having((box) => box.headings),
    withControls: having((box) => box.controls),
    distinct: texts.some(Boolean) ? new Set(texts).size / texts.length : 1,
    pieceLength: text / Math.max(1, sum(pieces, Number)),
    isLabelled:
      isShort && !headed && median(pieces) === 2 && share(pictures, Boolean) < 0.5 && isLabelled(sample, survey),
    isPaging: share(texts, (words) => /^\d{1,4}$/.test(words)) >= 0.5 && share(pictures, Boolean) < 0.5,
  };
}
