import { createHash, randomBytes } from 'node:crypto';
import { constants, readdirSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { writeWhole } from '../../../main/delivery/write-whole.ts';
import { scratch } from '../../support/scratch.ts';

vi.mock('node:fs/promises', { spy: true });

async function expectWritten(length) {
  const [folder, bytes] = [scratch(), randomBytes(length)];
  const digests = await writeWhole(join(folder, 'file'), bytes, { replace: false, sha512: true });
  const written = readFileSync(join(folder, 'file'));
  expect(written.equals(bytes)).toBe(true);
  for (const name of ['sha256', 'sha512'])
    expect(digests[name]).toBe(createHash(name).update(written).digest('hex'));
  expect(readdirSync(folder)).toEqual(['file']);
}

test.each([0, 1, (1 << 20) + 1, 4 << 20, (9 << 20) + 4095])('%i bytes arrive exactly', expectWritten);

test('a file system that refuses direct writes gets an ordinary one', async () => {
  const real = (await vi.importActual('node:fs')).promises.open;
  vi.mocked(open).mockImplementationOnce(async (path, flags) => {
    if (!(flags & constants.O_DIRECT)) return real(path, flags);
    // Linux makes the file before it refuses.
    await (await real(path, 'wx')).close();
    throw Object.assign(new Error('invalid argument'), { code: 'EINVAL' });
  });
  await expectWritten(2 << 20);
});
