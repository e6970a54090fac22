import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { DEMO_PORT, serveDemo } from '../../cli/demo/server';

/** The demo site on a free port, and the shipped examples pointed at it. */
export async function demoSite(whenDone = onTestFinished) {
  const { origin, close } = await serveDemo(0);
  whenDone(close);
  const moved = (text) => text.replaceAll(`http://127.0.0.1:${DEMO_PORT}`, origin);
  const exampleText = (name) => moved(readFileSync(new URL(`../../examples/${name}`, import.meta.url), 'utf8'));
  return { origin, moved, exampleText, example: (name) => JSON.parse(exampleText(`${name}.json`)) };
}
