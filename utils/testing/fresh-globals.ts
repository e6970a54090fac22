// Runs before each unit test file. The files share their threads, and with them the globals and the packages.
import 'fake-indexeddb/auto';
import { Dexie } from 'dexie';
import { IDBFactory } from 'fake-indexeddb';
import { afterAll, vi } from 'vitest';

globalThis.indexedDB = Dexie.dependencies.indexedDB = new IDBFactory();

const before = Object.getOwnPropertyDescriptors(globalThis);

afterAll(() => {
  vi.useRealTimers().unstubAllGlobals().unstubAllEnvs();
  for (const [name, descriptor] of Object.entries(before))
    if ('value' in descriptor) Reflect.defineProperty(globalThis, name, descriptor);
});
