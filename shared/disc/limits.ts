// Bounds on what is read, each well above any real disc. docs/discs.md gives the main ones.
import { figure, fileSize } from '../base/words.ts';
import { PacvaultError } from '../model/errors.ts';

export const LIMITS = {
  pictureBytes: 64e6,
  extensionBytes: 256e6,
  extensionFiles: 64,
  companionBytes: 64e6,
  companions: 1000,
  cueBytes: 1e6,
  listBytes: 64e6,
  imageBytes: 10e9,
  tracks: 99,
  descriptors: 256,
  addressProbes: 100_000,
  depth: 64,
  imageEntries: 100_000,
  folderEntries: 1_000_000,
  archiveBytes: 200e9,
  archiveEntries: 100_000,
  nesting: 4,
  /** An archive may unpack to this many times its size, or to `freeExpansionBytes` if that is more. */
  expansion: 200,
  freeExpansionBytes: 256e6,
} as const;

const pastLimit = (fact: string, limit: string): PacvaultError =>
  new PacvaultError(
    'input',
    `${fact}. That is past Pacvault's limit of ${limit}, and far beyond any Photo CD.`,
  );

export function checkSize(what: string, bytes: number, limit: number): void {
  if (bytes > limit) throw pastLimit(`${what} is too large, at ${fileSize(bytes)}`, fileSize(limit));
}

export function checkCount(things: string, count: number, limit: number): void {
  if (count > limit) throw pastLimit(`There are too many ${things}`, figure(limit));
}
