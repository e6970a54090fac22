import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { quoteAddress, quoteText, shellOf } from './shell';

test.each(['More rows', `it's "$HOME" \`id\` \\ !`, 'https://a.test/?a=1&b=(2);c=*'])('sh reads back %j', (text) => {
  for (const quote of [quoteText, quoteAddress])
    expect(execFileSync('sh', ['-c', `printf %s ${quote(text, 'posix')}`], { encoding: 'utf8' })).toBe(text);
});

test('Windows gets double quotes, with nothing in them that PowerShell or cmd acts on', () => {
  expect(quoteAddress('https://a.test/?$top=5&q=a%20b', 'windows')).toBe('"https://a.test/?%24top=5&q=a%20b"');
  expect(quoteText('More & “$(x)” %PATH%', 'windows')).toBe('"More & (x) PATH"');
});

test('the shell follows from the platform', () => {
  const shells = [shellOf('win32'), shellOf('Win32'), shellOf('win32', { SHELL: 'bash' }), shellOf('darwin')];
  expect(shells).toEqual(['windows', 'windows', 'posix', 'posix']);
});
