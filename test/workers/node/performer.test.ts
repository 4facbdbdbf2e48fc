import { createHash } from 'node:crypto';
import { setImmediate, setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { NO_ADJUSTMENTS } from '../../../shared/model/adjustments.ts';
import { NO_DESCRIPTION } from '../../../shared/model/description.ts';
import { DEFAULT_OUTPUT } from '../../../shared/model/recipe.ts';
import { Performer } from '../../../workers/node/performer.ts';
import { SharedBuffers } from '../../../workers/node/shared-buffers.ts';
import { imagePac, sourceOf } from '../../support/pictures.ts';

const MB = 1 << 20;
const hashOf = (algorithm, bytes) => createHash(algorithm).update(bytes).digest('hex');
const SOURCE = sourceOf(imagePac({ level: '16base' }));

const taskOf = (id, specs) => ({
  kind: 'convert',
  source: SOURCE,
  provenance: {
    file: `${id}.PCD`,
    disc: '',
    sha256: '',
    pictureId: '',
    description: NO_DESCRIPTION,
    institution: '',
  },
  adjustments: { ...NO_ADJUSTMENTS, rotate: 90 * (id % 4) },
  files: specs.map((spec) => ({ spec: { ...DEFAULT_OUTPUT, ...spec } })),
  verify: true,
  allowDamaged: false,
  sha512: true,
});

test('a file stays as it was hashed for as long as a slow host takes, and three buffers serve any number', async () => {
  const specs = [{ encoding: 'rimm16' }, { encoding: 'romm16' }, { encoding: 'srgb', format: 'jpeg' }];
  const [buffers, found, claimed] = [new Set(), [], []];
  const performer = new Performer({
    fetch: async (id) => taskOf(id, specs),
    async deliver(_, { result }) {
      await delay(400);
      for (const { bytes, measured } of result.files) {
        if (bytes.buffer instanceof SharedArrayBuffer) buffers.add(bytes.buffer);
        found.push({ sha256: hashOf('sha256', bytes), sha512: hashOf('sha512', bytes), bytes: bytes.length });
        claimed.push(measured);
      }
    },
  });
  await Promise.all([0, 1, 2, 3].map((id) => performer.perform(id)));
  expect(claimed).toEqual(found);
  expect(new Set(found.map(({ sha256 }) => sha256)).size).toBe(12);
  expect(buffers.size).toBe(3);
});

test('two buffers serve any number of masters while the host keeps up', async () => {
  const buffers = new Set();
  const performer = new Performer({
    fetch: async (id) => taskOf(id, [{ encoding: 'rimm16' }]),
    async deliver(_, { result }) {
      buffers.add(result.files[0].bytes.buffer);
      await setImmediate();
    },
  });
  await Promise.all([0, 1, 2, 3].map((id) => performer.perform(id)));
  expect(buffers.size).toBeLessThanOrEqual(2);
});

test('a delivery that fails holds up no later task', async () => {
  const performer = new Performer({
    fetch: async (id) => taskOf(id, [{ encoding: 'fp-rimm64' }, { level: 'base' }].slice(id)),
    deliver: (id) => (id === 0 ? Promise.reject(new Error('The host has gone.')) : Promise.resolve()),
  });
  const ended = await Promise.allSettled([0, 1].map((id) => performer.perform(id)));
  expect(ended.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
});

test('buffers serve again for any size that fits, and give way to a larger one', () => {
  const buffers = new SharedBuffers();
  const [small, large] = [buffers.take(5 * MB), buffers.take(20 * MB)];
  buffers.keepOnly([small]);
  expect(buffers.take(6 * MB) === large).toBe(true);
  buffers.keepOnly([large]);
  const larger = buffers.take(30 * MB);
  buffers.keepOnly([]);
  expect([buffers.take(5 * MB) === large, buffers.take(5 * MB) === larger]).toEqual([true, true]);
});
