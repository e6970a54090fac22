// Pages that are large by themselves: a feed that keeps its rows, and one long table.
import { itemsOn } from './data.js';
import { gleaner, judge, newFolder, note, rowsIn, timeCommand } from './measure.js';

// Measuring the memory of a large process stalls it.
const SAMPLE_MS = 5000;

async function timed(url, rows, ...flags) {
  const dir = newFolder();
  const command = gleaner('scrape', url, '-o', 'rows.jsonl', '--delay', '0', ...flags);
  const { seconds, peakMb } = await timeCommand(dir, command, { watchesMemory: true, sampleMs: SAMPLE_MS });
  const [found, wanted] = [rowsIn(dir), itemsOn(1, rows)];
  const isRight = found.length === rows && wanted.every(({ title }, i) => Object.values(found[i]).includes(title));
  if (!isRight) throw new Error(`${url} gave ${found.length} rows of ${rows}, or the wrong ones.`);
  return { seconds, text: `${seconds.toFixed(1)} s, ${peakMb} MB` };
}

export async function feed(origin) {
  const short = await timed(`${origin}/feed/1000`, 1000);
  const long = await timed(`${origin}/feed/10000`, 10_000);
  note(`a feed of 1,000 rows: ${short.text}; of 10,000: ${long.text}`);
  const ratio = long.seconds / short.seconds;
  judge('ten times the rows of a feed', `${ratio.toFixed(1)} times the time`, 'at most 11', ratio <= 11);
}

export async function table(origin) {
  note(`a table of 50,000 rows in a tab: ${(await timed(`${origin}/table/50000`, 50_000)).text}`);
  const url = `${origin}/table/200000`;
  const startedAt = performance.now();
  const refusal = await timed(url, 200_000).catch((error) => error.message);
  const seconds = (performance.now() - startedAt) / 1000;
  const isAdvised = /--render never/.test(refusal);
  judge(
    'a table of 200,000 rows is refused',
    `${seconds.toFixed(1)} s`,
    'with advice, in 10 s',
    isAdvised && seconds <= 10,
  );
  note(`the same with --render never: ${(await timed(url, 200_000, '--render', 'never')).text}`);
}
