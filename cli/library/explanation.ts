import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../utils/core/errors';
import { logLine } from '../../utils/data/report/log-lines';
import type { LogEntry } from '../../utils/model/run/log';
import type { Run } from '../../utils/model/run/types';
import type { Bridge } from '../browser/bridge';
import { drawOffline } from '../browser/camera';
import { causeOf } from '../files/faults';
import { checkWritable, writeWhole } from '../files/write';

export interface ExplainOptions {
  /** A file for the run's log, as JSON Lines. It is written as the run goes. */
  log?: string;
  /** A folder for the log, and a picture and the HTML of each page that failed or ended a list in doubt. */
  debug?: string;
}

const PULL_EVERY_MS = 400;

function logPaths({ log, debug }: ExplainOptions): string[] {
  const paths = [log, debug === undefined ? undefined : join(debug, 'log.jsonl')].filter((path) => path !== undefined);
  return [...new Map(paths.map((path) => [resolve(path), path])).values()];
}

/** `others` are the other files that the command writes. */
export function checkExplainPaths(options: ExplainOptions, others: (string | undefined)[] = []): void {
  if (options.log === '' || options.debug === '')
    throw new InputError(
      options.log === '' ? 'The log needs the name of a file.' : 'Debugging needs the name of a folder.',
    );
  // The folder is made first, so that a log of the same name is refused.
  for (const path of logPaths(options).reverse()) {
    checkWritable(path);
    const isTaken = !path.startsWith('/dev/') && others.some((other) => other && resolve(other) === resolve(path));
    if (isTaken) throw new InputError(`${path} is named for the log and for another file.`);
  }
}

/** Writes out what a run tells of itself. A failure to do so is told, and does not cost the run. */
export class Explanation {
  /** By path. */
  private readonly files = new Map<string, number>();
  private next = 0;
  private pulledAt = 0;
  private last?: LogEntry;

  constructor(
    private readonly bridge: Bridge,
    private readonly options: ExplainOptions,
    private readonly onNotice: (message: string) => void = (message) => process.emitWarning(message),
  ) {
    checkExplainPaths(options);
    for (const path of logPaths(options)) this.files.set(path, openSync(path, 'w'));
  }

  async keepUp(runId: number): Promise<void> {
    if (Date.now() - this.pulledAt >= PULL_EVERY_MS) await this.pull(runId);
  }

  async finish({ id, stop }: Run): Promise<void> {
    await this.pull(id);
    // A full disk does not store that it is full.
    if (stop && this.last?.event !== 'stop') this.write([{ time: Date.now(), event: 'stop', reason: stop.reason }]);
    const { debug } = this.options;
    if (debug === undefined) return;
    await this.writeSnapshots(id, debug).catch((error: unknown) =>
      this.onNotice(`Not all pages were saved in ${debug}: ${causeOf(error)}`),
    );
  }

  close(): void {
    for (const file of this.files.values()) closeSync(file);
    this.files.clear();
  }

  private async pull(runId: number): Promise<void> {
    if (!this.files.size) return;
    const { entries, next } = await this.bridge.call('log', { runId, from: this.next });
    this.next = next;
    this.pulledAt = Date.now();
    this.last = entries.at(-1) ?? this.last;
    this.write(entries);
  }

  private write(entries: LogEntry[]): void {
    const text = entries.map(logLine).join('');
    for (const [path, file] of text ? this.files : []) {
      try {
        writeFileSync(file, text);
      } catch (error) {
        this.files.delete(path);
        closeSync(file);
        this.onNotice(`The log in ${path} ends here: ${causeOf(error)}. The run goes on.`);
      }
    }
  }

  private async writeSnapshots(runId: number, dir: string): Promise<void> {
    const lines: string[] = [];
    for await (const { name, about, html, picture, timeline } of this.bridge.stream('snapshots', runId)) {
      await writeWhole(join(dir, `${name}.html`), [html]);
      if (timeline) await writeWhole(join(dir, `${name}.timeline.jsonl`), [timeline]);
      const png = picture
        ? Buffer.from(picture.slice(picture.indexOf(',') + 1), 'base64')
        : await drawOffline(this.bridge.session.browser, html).catch(() => undefined);
      if (png) await writeWhole(join(dir, `${name}.png`), [png]);
      lines.push(`${JSON.stringify({ html: `${name}.html`, picture: png && `${name}.png`, ...about })}\n`);
    }
    await writeWhole(join(dir, 'pages.jsonl'), lines);
  }
}
