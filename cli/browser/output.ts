import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { setTimeout as sleep } from 'node:timers/promises';

const MAX_LENGTH = 100_000;
const LAST_WORDS_MS = 1000;

/** What a starting browser prints. Puppeteer keeps its process to itself when a launch fails, so Node is asked for it. */
export class BrowserOutput {
  text = '';
  private closed?: Promise<unknown>;

  constructor(
    private readonly userDataDir: string,
    private readonly onText: (text: string) => void,
  ) {
    subscribe('child_process', this.noteProcess);
  }

  /** All that a browser printed before it died. */
  async lastWords(): Promise<string> {
    await Promise.race([this.closed, sleep(LAST_WORDS_MS, undefined, { ref: false })]);
    return this.text;
  }

  stop(): void {
    unsubscribe('child_process', this.noteProcess);
  }

  // Node announces a process just before it spawns it: https://nodejs.org/api/diagnostics_channel.html#process
  private readonly noteProcess = (message: unknown): void => {
    const child = (message as { process: ChildProcess }).process;
    queueMicrotask(() => {
      if (!child.spawnargs?.includes(`--user-data-dir=${this.userDataDir}`)) return;
      this.closed = new Promise((resolve) => child.once('close', resolve));
      child.on('error', (error) => this.add(`${error.message}\n`));
      child.stderr?.on('data', (chunk: Buffer) => this.add(chunk.toString()));
    });
  };

  private add(text: string): void {
    if (this.text.length > MAX_LENGTH) return;
    this.text += text;
    this.onText(this.text);
  }
}
