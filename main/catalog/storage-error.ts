import { errorCode, explain, PacvaultError } from '../../shared/errors.ts';

export const HOW_TO_RESTORE =
  "To restore it, close Pacvault, move every file whose name begins catalog.sqlite out of the collection's folder, and put in their place a copy of the newest file in backups, named catalog.sqlite.";

const READ_ONLY = 'Make the folder writable, or copy the collection to a folder that is.';

/** By the start of the code, since SQLite adds detail to its end. */
const CAUSES: [code: RegExp, cause: string][] = [
  [/^SQLITE_(CORRUPT|NOTADB)/, `is corrupt, and was left as it is. ${HOW_TO_RESTORE}`],
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, 'cannot be written, because the disk is full. Make room and try again.'],
  [/^(SQLITE_READONLY|EROFS)/, `cannot be written, because it or its folder is read-only. ${READ_ONLY}`],
  [
    /^(SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM)/,
    `cannot be used: permission is denied, or its folder is read-only. ${READ_ONLY}`,
  ],
  [
    /^(SQLITE_IOERR|EFBIG|EIO)/,
    'cannot be read or written: the disk is full, failing or disconnected. See to the disk and try again.',
  ],
  [/^SQLITE_(BUSY|LOCKED)/, 'is being kept busy by another program. Try again when that has finished.'],
];

/** An error met while using the catalogue `file`, in words that say what to do. */
export function catalogError(error: unknown, file: string): PacvaultError {
  if (error instanceof PacvaultError) return error;
  const cause = CAUSES.find(([code]) => code.test(errorCode(error) ?? ''))?.[1];
  return new PacvaultError('storage', cause ? `The catalogue ${file} ${cause}` : explain(error), {
    cause: error,
  });
}
