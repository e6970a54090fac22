import { compilePattern, type PatternJob, type PatternMatches } from '../../model/recipe/pattern';

const DEADLINE_MS = 2000;

export function matchAll({ pattern, texts }: PatternJob): PatternMatches {
  const expression = compilePattern(pattern);
  return texts.map((text) => {
    const match = expression.exec(text);
    // In `(a)|(b)`, the first group that took part is the one meant.
    return match && (match.length > 1 ? (match.slice(1).find((group) => group !== undefined) ?? null) : match[0]);
  });
}

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

function runOne(job: PatternJob): Promise<PatternMatches | null> {
  const current = (worker ??= new Worker('/patterns.js'));
  return new Promise((resolve, reject) => {
    let timer: ReturnType<typeof setTimeout>;
    const timeOut = (): void => {
      current.terminate();
      worker = undefined;
      resolve(null);
    };
    // The clock starts when the worker says that it has begun, so a busy machine is not blamed on the pattern.
    current.onmessage = ({ data }: MessageEvent<PatternMatches | 'begun'>) => {
      clearTimeout(timer);
      if (data === 'begun') timer = setTimeout(timeOut, DEADLINE_MS);
      else resolve(data);
    };
    current.onerror = ({ message }) => {
      clearTimeout(timer);
      reject(new Error(message));
    };
    current.postMessage(job);
  });
}

/** A regular expression cannot be interrupted, but the worker that runs it can be ended. */
export function matchInWorker(job: PatternJob): Promise<PatternMatches | null> {
  const result = queue.then(() => runOne(job));
  queue = result.catch(() => {});
  return result;
}
