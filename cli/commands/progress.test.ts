import { afterEach, expect, test, vi } from 'vitest';
import { hangLine, lineView } from './progress';

const url = 'https://shop.test/a/very/long/path/to/the/list?page=2';
const hang = { url, awaited: "the server's response", try: 2, tries: 4, ms: 12_000 };

afterEach(() => void vi.useRealTimers());

test('a narrow terminal still shows the page, what is awaited and the try', () => {
  expect(hangLine(hang, 79)).toBe("Waiting for the server's response at …ath/to/the/list?page=2 (try 2 of 4, 12 s)");
  expect(hangLine({ ...hang, awaited: `\x1b[2J${'x'.repeat(300)}` }, 79)).toMatch(
    /^Waiting for \ufffd.*page=2 \(try 2/,
  );
});

test('a log gets a line soon after a hang begins or changes, and otherwise seldom', () => {
  vi.useFakeTimers();
  const lines = [];
  const view = lineView((line) => lines.push(line));
  for (let second = 1; second <= 30; second++) {
    vi.advanceTimersByTime(1000);
    view.show({ rows: 1, text: `${second}`, hangs: second < 5 ? [] : [{ ...hang, try: second < 10 ? 1 : 2 }] });
  }
  expect(lines).toEqual(['1 row · 5', '1 row · 10', '1 row · 25']);
});
