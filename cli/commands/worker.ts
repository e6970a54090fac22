import type { Command } from 'commander';
import { hostname } from 'node:os';
import { DEFAULT_OPTIONS, MAX_CONCURRENCY } from '../../utils/model/recipe/options';
import { BrowserGone } from '../browser/bridge';
import { interruption } from '../terminal/interrupt';
import { tell } from '../terminal/text';
import { repeated, usingGleaner, wholeNumber, withBrowser, type BrowserFlags } from './options';
import { secretsFromEnvironment } from './recipe-source';

interface WorkerFlags extends BrowserFlags {
  redis: string;
  name?: string;
  concurrency: number;
  secret?: string[];
}

// Longer than usual, because a slow page reports no progress while it loads.
const SHUTDOWN_GRACE_MS = 60_000;

async function serve(flags: WorkerFlags): Promise<void> {
  const signal = interruption(SHUTDOWN_GRACE_MS);
  const secrets = secretsFromEnvironment(flags.secret);
  // Loaded here, so that other commands start without them.
  const [{ connect }, { work }] = await Promise.all([import('../cluster/redis'), import('../cluster/worker')]);
  const redis = await connect(flags.redis, (message) => tell(message, 'yellow'));
  const name = (flags.name ?? `${hostname()}-${process.pid}`).replace(/\s+/g, '-');
  signal.addEventListener('abort', () => tell('Finishing the pages in hand.'));
  try {
    while (!signal.aborted) {
      await usingGleaner({ ...flags, profile: flags.profile ?? null }, ({ bridge }) => {
        bridge.session.noteSecrets(secrets);
        tell(`Worker ${name} is ready. Ctrl-C finishes the pages in hand and stops it.`);
        return work(redis, bridge, { name, concurrency: flags.concurrency, secrets, signal });
      }).catch((error: unknown) => {
        if (!(error instanceof BrowserGone) || flags.headed) throw error;
        tell('The browser closed unexpectedly. Starting it again.', 'yellow');
      });
    }
  } finally {
    redis.disconnect();
  }
  tell(`Worker ${name} has stopped.`);
}

export function addWorker(program: Command): void {
  const command = program
    .command('worker')
    .summary('do the visits of runs that were submitted to Redis')
    .description(
      'Does the visits of runs that "scrape --redis" submits. Without --profile, its profile is a temporary one.',
    )
    .requiredOption('--redis <url>', 'as in redis://host:6379 or rediss://name:password@host:6380')
    .option('--name <name>', "its name in a run's progress (default: the host and the process)")
    .option('--concurrency <n>', 'pages at once', wholeNumber(1, MAX_CONCURRENCY), DEFAULT_OPTIONS.concurrency)
    .option('--secret <name=VARIABLE>', 'read a secret input from an environment variable; repeatable', repeated);
  withBrowser(command).action(serve);
}
