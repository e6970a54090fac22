import { expect, test } from 'vitest';
import { InputError } from '../../core/errors';
import { DocumentGone, Halt } from '../run/errors';
import { answerCall, callerOver } from './protocol';

const throwing = (error) => () => Promise.reject(error);
const handlers = {
  double: (number) => number * 2,
  nothing() {},
  input: throwing(new InputError('no such file')),
  login: throwing(new Halt('login', { code: 'text', text: 'signed out' })),
  gone: throwing(new DocumentGone()),
};
const call = callerOver(async (message) => structuredClone(await answerCall(handlers, message)));

test('a call gives its value, or null for none', async () => {
  expect([await call('double', 4), await call('nothing', null)]).toEqual([8, null]);
});

test.each([
  ['input', InputError],
  ['login', Halt],
  ['gone', DocumentGone],
])('an error of the kind %s keeps its class', async (name, kind) => {
  await expect(call(name, null)).rejects.toBeInstanceOf(kind);
});

test.each(['missing', 'constructor'])('the unknown name %s is refused', async (name) => {
  await expect(call(name, null)).rejects.toThrow(`There is no call named "${name}".`);
});
