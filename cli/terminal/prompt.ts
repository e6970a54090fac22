import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { EXIT } from '../../utils/data/report/verdict';
import { plain } from './text';

export const canAsk = (): boolean => Boolean(process.stdin.isTTY && process.stderr.isTTY);

/** Asks one question. What is typed for a `secret` is not shown. */
export async function prompt(question: string, secret = false): Promise<string> {
  const silence = new Writable({ write: (_chunk, _encoding, done): void => done() });
  const lines = createInterface({ input: process.stdin, output: secret ? silence : process.stderr, terminal: true });
  const leave = (): never => process.exit(EXIT.interrupted);
  lines.once('SIGINT', leave).once('close', leave);
  if (secret) process.stderr.write(plain(question));
  const answer = await lines.question(plain(question));
  if (secret) process.stderr.write('\n');
  lines.off('close', leave).close();
  return answer;
}
