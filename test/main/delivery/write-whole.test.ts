import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeWhole } from '../../../main/delivery/write-whole.ts';
import { scratch } from '../../support/scratch.ts';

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
