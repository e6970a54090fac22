import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';

const COMMANDS = [
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
  'chrome',
  'microsoft-edge',
  'microsoft-edge-stable',
];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];
const FOR_TESTING = 'Google Chrome for Testing';

/** Where the set-up puts a Chrome for Testing on a machine that has no browser. */
export const DOWNLOADS = join(homedir(), '.cache', 'gleaner');

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const onPath = (command: string): string[] =>
  (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, command));

function inside(dir: string): string[] {
  try {
    return readdirSync(dir).map((name) => join(dir, name));
  } catch {
    return [];
  }
}

function candidates(): string[] {
  const { PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': older } = process.env;
  const windows = [PROGRAMFILES, older, LOCALAPPDATA].filter((dir) => dir !== undefined);
  const mac = ['/Applications', join(homedir(), 'Applications')];
  const downloaded = inside(join(DOWNLOADS, 'chrome')).reverse().flatMap(inside);
  return [
    ...COMMANDS.flatMap(onPath),
    ...MAC_APPS.flatMap((app) => mac.map((dir) => join(dir, `${app}.app/Contents/MacOS/${app}`))),
    ...WINDOWS_PROGRAMS.flatMap((program) => windows.map((dir) => join(dir, program))),
    ...downloaded.flatMap((dir) =>
      ['chrome', 'chrome.exe', `${FOR_TESTING}.app/Contents/MacOS/${FOR_TESTING}`].map((name) => join(dir, name)),
    ),
  ];
}

/** The browser that was named, by path or by command, or else the first Chrome, Chromium or Edge on this machine. */
export function findBrowser(named = process.env.GLEANER_BROWSER): string | undefined {
  return (named ? [resolve(named), ...onPath(named)] : candidates()).find(isProgram);
}
