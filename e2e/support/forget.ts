/** Runs in the extension's page. */
async function removeStored({ chrome } = globalThis) {
  const ask = (type, argument) => chrome.runtime.sendMessage({ type, argument });
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  for (const { id } of (await ask('runs', {})).value) await ask('remove', { runId: id });
  const db = await result(indexedDB.open('gleaner'));
  const clearing = db.transaction(db.objectStoreNames, 'readwrite');
  for (const name of db.objectStoreNames) clearing.objectStore(name).clear();
  await new Promise((resolve) => (clearing.oncomplete = resolve));
  db.close();
}

/** Leaves a shared browser with no run, recipe or cookie. `own` is one of the extension's pages in it. */
export async function forgetAll(own) {
  await own.evaluate(removeStored);
  const devtools = await own.browser().target().createCDPSession();
  await devtools.send('Storage.clearCookies');
  await devtools.detach();
}
