import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launch } from './launch';
import { explainBlockedPage } from './launch-failure';

function launchScript(script) {
  const dir = mkdtempSync(join(tmpdir(), 'gleaner-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFileSync(join(dir, 'browser'), script, { mode: 0o755 });
  return launch(join(dir, 'profile'), 'granted', { browser: join(dir, 'browser') });
}

const dying = (line) => `#!/bin/sh\necho '${line}' >&2\nexit 1`;

/** Speaks enough of the DevTools protocol to be asked for its version and given the extension. */
const answering = (product, refusal) => `#!${process.execPath}
const { createReadStream, writeSync } = require('node:fs');
const send = (message) => writeSync(4, JSON.stringify(message) + '\\0');
const targetInfo = { targetId: 'page', type: 'page', url: 'about:blank', attached: false };
createReadStream('', { fd: 3 }).on('data', (chunk) => {
  for (const { id, method, sessionId } of String(chunk).split('\\0').filter(Boolean).map((text) => JSON.parse(text))) {
    if (method === 'Extensions.loadUnpacked') send({ id, error: { message: ${JSON.stringify(refusal)} } });
    else send({ id, sessionId, result: { product: '${product}', browserContextIds: [] } });
    if (method === 'Target.setAutoAttach' && !sessionId)
      send({ method: 'Target.attachedToTarget', params: { sessionId: 'one', targetInfo } });
  }
});`;

test.each([
  [
    'AppArmor',
    dying('[1:1:FATAL:zygote.cc(1)] No usable sandbox! … user namespaces with AppArmor'),
    /AppArmor denies.*\.deb/,
  ],
  ['a snap that is missing', dying('Command requires the chromium snap to be installed.'), /is a snap/],
  ['a confined snap', `${dying('SingletonLock: Permission denied')}\nexec /snap/bin/chromium`, /is a snap.*\n.*denied/],
  ['a missing library', dying('error while loading shared libraries: libnss3.so'), /library is missing.*\n.*libnss3/],
  ['an unknown cause', dying('out of cheese'), /closed at once.*\nIt said: out of cheese/],
  ['a missing interpreter', '#!/no/such/shell', /ENOENT/],
  [
    'a policy against debugging',
    '#!/bin/sh\necho "DevTools remote debugging is disallowed by the system admin." >&2\nexec cat >/dev/null',
    /RemoteDebuggingAllowed/,
  ],
  [
    'a policy against extensions',
    answering('Chrome/150.0.1', 'Loading of unpacked extensions is disabled by the administrator.'),
    /a policy .* forbids the extension/,
  ],
  ['an old version', answering('Chrome/125.0.1', ''), /version 125, and Gleaner needs 126 or later/],
])('a launch that fails names %s', (_, script, message) => expect(launchScript(script)).rejects.toThrow(message));

test('a blocked extension page points to the policies', () =>
  expect(() => explainBlockedPage(new Error('net::ERR_BLOCKED_BY_CLIENT at x'))).toThrow('chrome://policy'));
