import { chooseContacts } from '../../model/contacts/findings';
import { CONTACTS_NOTE } from '../../model/recipe/contacts';
import { OutOfScope, VisitError } from '../../model/run/errors';
import { inWords } from '../../model/run/message';
import type { Run } from '../../model/run/types';
import type { VisitHost } from '../visit/host';
import { levelOf, type LevelState } from '../visit/level';
import type { Attempt } from '../visit/retries';
import type { TaskWriter } from '../visit/task-writer';
import { Firms, type Firm } from './firms';

// A directory has many dead links, and each try at one may take the whole deadline.
const TRIES = 2;

const firmsByLevel = new WeakMap<LevelState, Firms>();

function store(host: VisitHost, writer: TaskWriter, { url, values, record, note, failure }: Firm): void {
  const { runId, key } = writer.task;
  const all = { ...record?.values, ...values, [CONTACTS_NOTE]: note ? inWords(note) : null };
  const isDropped = record && !record.values;
  const records = [isDropped ? record : { ...record, id: '', values: all }];
  const page = host.secrets.mask({ runId, task: key, index: 0, url, digest: '', records });
  const cause = failure && host.secrets.redactAll(failure.detail);
  const edit = (run: Run): void => void (run.loaded = true);
  const members = { pages: 1, records: 1, dropped: isDropped ? 1 : 0, cause, status: failure?.fault.status };
  writer.end(failure ? 'failed' : 'ok', members, { page, edit });
}

/** A firm always gets its record, which says why it has no values. A site that is down also fails, so a resume retries it. */
export function contactsAttempt(host: VisitHost, writer: TaskWriter): Attempt {
  const level = levelOf(host, writer.task);
  const firms = firmsByLevel.get(level) ?? new Firms(host);
  firmsByLevel.set(level, firms);
  let tries = 0;
  return async () => {
    await host.allow(writer.task);
    writer.clear();
    const firm = await firms.read(writer.task).catch((error: unknown): Firm => {
      const empty = { url: writer.task.url, values: chooseContacts([]) };
      if (error instanceof VisitError)
        return { ...empty, failure: error, note: { code: 'site-down', why: error.message } };
      if (error instanceof OutOfScope && error.detail.code !== 'out-of-scope') return { ...empty, note: error.detail };
      throw error;
    });
    const { failure } = firm;
    // One firm's Retry-After must not hold up the run.
    if (failure?.fault.retry && (++tries < TRIES || !navigator.onLine))
      throw new VisitError(failure.detail, { retry: true, status: failure.fault.status });
    store(host, writer, firm);
  };
}
