import { expect, test } from 'vitest';
import { sameBytes } from '../../../shared/base/bytes.ts';
import { withSharedSources } from '../../../workers/node/shared-sources.ts';

const convertTask = (length, byte) => ({
  kind: 'convert',
  source: { imagePac: new Uint8Array(length).fill(byte), extension: null, faults: [] },
});

const transportOf = (tasks) =>
  withSharedSources({ fetch: async (id) => tasks[id], deliver: async () => undefined });

test('a source stays whole until its reply, and its memory then serves the next', async () => {
  const tasks = [convertTask(5000, 1), convertTask(7001, 2), convertTask(3, 3), convertTask(0, 4)];
  const transport = transportOf(tasks);
  const sourceOf = async (id) => (await transport.fetch(id)).source.imagePac;
  const [first, second] = [await sourceOf(0), await sourceOf(1)];
  await transport.deliver(1, {});
  const [third, empty] = [await sourceOf(2), await sourceOf(3)];
  expect(third.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(third.buffer === second.buffer).toBe(true);
  expect(sameBytes(first, tasks[0].source.imagePac)).toBe(true);
  expect([[...third], [...empty]]).toEqual([[3, 3, 3], []]);
});

test('an oversized Image Pac and other kinds of task go as they are', async () => {
  const tasks = [convertTask(9 << 20, 1), { ...convertTask(5000, 2), kind: 'examine' }];
  const transport = transportOf(tasks);
  for (const id of [0, 1]) expect((await transport.fetch(id)) === tasks[id]).toBe(true);
});
