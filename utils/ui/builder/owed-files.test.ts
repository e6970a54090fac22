import { beforeEach, expect, test, vi } from 'vitest';
import { oneAtATime } from '../../core/async';
import { deliverFiles, owedFiles, oweFiles } from './owed-files';

const stored = vi.hoisted(() => ({}));
vi.mock('wxt/browser', () => ({
  browser: { storage: { local: { get: async () => ({ ...stored }), set: async (all) => Object.assign(stored, all) } } },
}));
const locks = {};
vi.stubGlobal('navigator', { locks: { request: (name, work) => (locks[name] ??= oneAtATime())(work) } });

const download = (reason, files = 3) => ({
  kind: 'download',
  stop: reason ? { reason } : null,
  starts: 1,
  tasks: { ok: files + 1 },
});

beforeEach(() => Promise.all([oweFiles({ runId: 1 }), oweFiles({ runId: 2 })]));

test.each([
  ['is on', download(), 0, true],
  ['was cut off by a restart', download('restart'), 0, true],
  ['has finished', download('finished'), 1, false],
  ['got no file', download('finished', 0), 0, false],
  ['was stopped', download('stopped'), 0, false],
  ['was deleted', null, 0, false],
])('two pages deliver a download that %s', async (_, run, saves, staysOwed) => {
  const save = vi.fn();
  await Promise.all([deliverFiles(1, run, save), deliverFiles(1, run, save)]);
  expect(save).toHaveBeenCalledTimes(saves);
  expect((await owedFiles()).map(({ runId }) => runId)).toEqual(staysOwed ? [1, 2] : [2]);
});

test('a failure is passed on, once', async () => {
  const save = () => Promise.reject(new Error('no space'));
  await expect(deliverFiles(1, download('finished'), save)).rejects.toThrow('no space');
  await deliverFiles(1, download('finished'), save);
});
