import { createHash } from 'node:crypto';
import type { PictureSource } from '../shared/photocd/source.ts';

export function sha256(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** One checksum for all the 64Base files: that of their `sha256sum` listing, in order of name. */
export function extensionChecksum({ extension }: PictureSource): string | null {
  return (
    extension &&
    sha256(
      Object.keys(extension)
        .sort()
        .map((name) => `${sha256(extension[name])}  ${name}\n`)
        .join(''),
    )
  );
}
