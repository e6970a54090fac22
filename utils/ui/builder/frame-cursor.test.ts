import { expect, test } from 'vitest';
import { FrameCursor } from './frame-cursor';

/** Frames that hold these candidates. `outlined` lists what each key reached. */
function tabWith(frames) {
  const outlined = [];
  let place;
  const cursor = new FrameCursor(async ({ move, frameId, entersAtEdge }) => {
    const all = frames[frameId];
    const by = { next: 1, previous: -1, choose: 0 }[move];
    const entry = entersAtEdge && by < 0 ? all.length - 1 : 0;
    const index = place?.frameId === frameId ? place.index + by : entry;
    place = all[index] && { frameId, index };
    if (place) outlined.push(move === 'choose' ? `chose ${all[index]}` : all[index]);
    return Boolean(place);
  });
  for (const frameId of Object.keys(frames).reverse()) cursor.add(Number(frameId));
  return { outlined, press: (...moves) => Promise.all(moves.map((move) => cursor.move(move))) };
}

test('keys pressed at once go through the frames in order, past empty ones, and round again', async () => {
  const { outlined, press } = tabWith({ 0: ['a'], 3: [], 7: ['b', 'c'] });
  await press('next', 'next', 'next', 'next', 'previous', 'choose');
  expect(outlined).toEqual(['a', 'b', 'c', 'a', 'c', 'chose c']);
});

test('the only frame is gone round in both directions', async () => {
  const { outlined, press } = tabWith({ 0: ['a', 'b'] });
  await press('next', 'previous', 'next');
  expect(outlined).toEqual(['a', 'b', 'a']);
});

test('a tab with nothing to outline says so', async () => {
  expect(await tabWith({ 0: [], 1: [] }).press('next')).toEqual([false]);
  expect(await tabWith({}).press('next')).toEqual([false]);
});
