import { type Bytes, hasSignature } from '../base/bytes.ts';

/** Bytes of user data in a sector. */
export const SECTOR = 2048;

const REDUMP =
  'Dump the disc again, whole and with every session, as a raw BIN and CUE (for example with cdrdao or redumper).';
const REREAD = 'Clean the disc and read it again, in another drive if you can.';

/** Each way in which bytes can be lost: what it means for a file, and what to do. */
const FLAWS = {
  unreadable: ['The drive could not read part of', REREAD],
  'bad-sector': ['A bad sector, which fails its error detection check, lies in', REREAD],
  'dead-sector': ['A sector that dvdisaster marked as unread (a dead sector) lies in', REREAD],
  mapfile: ["A sector that ddrescue's mapfile lists as unread lies in", REREAD],
  'every-read': ['No read so far has given a sound copy of part of', REREAD],
  disputed: ['Two reads differ, though both look sound, in part of', REREAD],
  'missing-piece': [
    'A numbered piece of the file is missing, and with it part or all of',
    'Put the piece with the others.',
  ],
  'bad-archive': [
    'The archive is cut short (truncated) or corrupt, and lacks part or all of',
    'Copy or download it again.',
  ],
  'cut-short': ['The disc image is cut short (truncated), and ends before the end of', REDUMP],
  'earlier-session': ['The disc image holds only the last session or sessions, and lacks', REDUMP],
  absent: ['The disc image lacks a track or session, and with it part or all of', REDUMP],
  blank: ['The disc image has only zeros, as for a session that was not dumped, in place of', REDUMP],
} as const;
export type FlawKind = keyof typeof FLAWS;

/** Bytes from `start` up to `end` that are missing or cannot be trusted. */
export interface Flaw {
  kind: FlawKind;
  start: number;
  end: number;
}

/** Flaws are in order, and count from the first of these bytes. Missing bytes are zeros, or are left off the end. */
export interface Reading {
  bytes: Bytes;
  flaws: Flaw[];
  repairs?: Repair[];
}

/** A sector that was corrected from its parity: where it starts, and what it held before. */
export interface Repair {
  start: number;
  asRead: Bytes;
}

/** dvdisaster puts this text in place of a sector that it could not read. */
export const isDeadSector = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === 0x64 && hasSignature(bytes, at, 'dvdisaster dead sector marker');

/** A file, read a piece at a time. */
export interface ByteReader {
  size: number;
  /** The bytes are the caller's own, to change or to free. */
  read(offset: number, length: number): Promise<Reading>;
}

/** The part of a reading from `start` up to `end`. */
export function sliceReading({ bytes, flaws, repairs = [] }: Reading, start: number, end: number): Reading {
  return {
    bytes: bytes.subarray(start, end),
    flaws: sliceFlaws(flaws, start, end),
    repairs: repairs
      .filter((repair) => repair.start < end && repair.start + SECTOR > start)
      .map((repair) => ({ ...repair, start: repair.start - start })),
  };
}

/** What lies of these flaws from `start` up to `end`, counted from `start`. */
export function sliceFlaws(flaws: Flaw[], start: number, end: number): Flaw[] {
  return flaws
    .filter((flaw) => flaw.start < end && flaw.end > start)
    .map(({ kind, ...flaw }) => ({
      kind,
      start: Math.max(flaw.start, start) - start,
      end: Math.min(flaw.end, end) - start,
    }));
}

/** A stretch of a file, as a file. */
export function sliceReader(file: ByteReader, start: number, size: number): ByteReader {
  return {
    size,
    read: (offset, length) => file.read(start + offset, Math.max(0, Math.min(length, size - offset))),
  };
}

/** Appends a flaw, or lengthens the last one. */
export function addFlaw(flaws: Flaw[], kind: FlawKind, start: number, end: number): void {
  const last = flaws.at(-1);
  if (last?.kind === kind && last.end === start) last.end = end;
  else flaws.push({ kind, start, end });
}

/** Two sentences. `subject` is, for example, "this picture". */
export const describeFlaw = (kind: FlawKind, subject: string): string =>
  `${FLAWS[kind][0]} ${subject}. ${FLAWS[kind][1]}`;
