import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { checkItems, listRecipe } from './data.js';
import { judge, MAIN, newFolder, note, rowsIn, scraping, startUntil, threadTimes, timeCommand } from './measure.js';

const PORT = '16379';
const ADDRESS = `redis://127.0.0.1:${PORT}`;
const QUEUE = 'gleaner2:visits';
const IN_FLIGHT = 256;

async function timeRun(origin, route, pages) {
  const dir = newFolder();
  const { seconds } = await timeCommand(
    dir,
    scraping(dir, listRecipe(`${origin}/${route}/{1..${pages}}`), '--redis', ADDRESS),
  );
  checkItems(rowsIn(dir), origin, pages, true);
  return pages / seconds;
}

/**
 * What a page costs the submitter, over the middle of a run. Its busiest thread is the ceiling with cores to spare,
 * whatever the workers beside it take here.
 */
async function weighSubmitter(origin) {
  const pages = 3000;
  const redis = new Redis(ADDRESS);
  const dir = newFolder();
  const [node, ...args] = scraping(dir, listRecipe(`${origin}/served/{1..${pages}}`), '--redis', ADDRESS);
  const jobsAdded = async () => Number(await redis.get(`${QUEUE}:id`));
  const before = await jobsAdded();
  const submitter = spawn(node, args, { cwd: dir, stdio: 'ignore' });
  const ended = once(submitter, 'exit');
  async function sampleAt(jobs) {
    while ((await jobsAdded()) - before < jobs && submitter.exitCode === null) await sleep(50);
    return { jobs: await jobsAdded(), times: threadTimes(submitter.pid) };
  }
  const [from, to] = [await sampleAt(IN_FLIGHT * 3), await sampleAt(pages - IN_FLIGHT)];
  await ended;
  redis.disconnect();
  checkItems(rowsIn(dir), origin, pages, true);
  const costsMs = [...to.times].map(
    ([thread, time]) => (1000 * (time - (from.times.get(thread) ?? 0))) / (to.jobs - from.jobs),
  );
  const [all, busiest] = [costsMs.reduce((a, b) => a + b), Math.max(...costsMs)];
  note(`a page costs the submitter ${all.toFixed(1)} ms, and its busiest thread ${busiest.toFixed(1)} ms`);
  note(
    `its ceiling: ${(2000 / all).toFixed(0)} pages a second on two cores of its own, ${(1000 / busiest).toFixed(0)} on many`,
  );
}

/** Lets a worker begin a run, stops it, and weighs the jobs that then wait. */
async function weighQueue(origin, startWorker) {
  const redis = new Redis(ADDRESS);
  const waiting = () => redis.lrange(`${QUEUE}:wait`, 0, -1);
  const dir = newFolder();
  const [node, ...args] = scraping(dir, listRecipe(`${origin}/slow/{1..5000}`), '--redis', ADDRESS);
  const worker = await startWorker();
  const submitter = spawn(node, args, { cwd: dir, stdio: 'ignore' });
  while ((await waiting()).length < IN_FLIGHT / 2) await sleep(50);
  await once(worker.kill() && worker, 'exit');
  const sizes = await Promise.all((await waiting()).map((id) => redis.memory('USAGE', `${QUEUE}:${id}`)));
  note(
    `${sizes.length} queued pages take ${Math.round(sizes.reduce((a, b) => a + b) / sizes.length)} bytes each in Redis`,
  );
  await once(submitter.kill() && submitter, 'exit');
  redis.disconnect();
}

export async function cluster(origin) {
  const server = await startUntil(
    /Ready to accept/,
    'redis-server',
    '--port',
    PORT,
    '--bind',
    '127.0.0.1',
    '--dir',
    newFolder(),
    '--appendonly',
    'yes',
  );
  const startWorker = () =>
    startUntil(
      /is ready/,
      process.execPath,
      MAIN,
      'worker',
      '--redis',
      ADDRESS,
      '--profile',
      join(newFolder(), 'profile'),
    );
  await weighQueue(origin, startWorker);
  const workers = [await startWorker()];
  const one = await timeRun(origin, 'slow', 600);
  workers.push(await startWorker());
  const two = await timeRun(origin, 'slow', 600);
  note(`600 pages that take 500 ms each: ${one.toFixed(1)} pages a second with one worker, ${two.toFixed(1)} with two`);
  judge('two workers against one', `${(two / one).toFixed(2)}x`, '1.7x', two / one >= 1.7);
  note(
    `with no latency, two workers and the submitter on this machine: ${(await timeRun(origin, 'served', 1000)).toFixed(0)} pages a second`,
  );
  await weighSubmitter(origin);
  for (const child of [...workers, server]) await once(child.kill() && child, 'exit');
}
