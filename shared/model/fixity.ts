// Whether stored files still match their checksums.

/**
 * What a check found, from the best to the worst. A file is `offline` when it was left on a disc or
 * drive that is not there now, and `missing` when it has gone from a folder that is.
 */
export const FIXITY_STATES = ['intact', 'offline', 'unreadable', 'missing', 'changed'] as const;
export type Fixity = (typeof FIXITY_STATES)[number];

export interface DiscFixity {
  id: number;
  label: string;
  pictures: number;
  /** The oldest of its pictures' latest checks; null while any has never been checked. */
  checkedAt: string | null;
  offline: number;
  withProblems: number;
}

export interface FixityOverview {
  /** The latest check of the whole collection that ran to its end. */
  lastCheck: { at: string; detail: string; passed: boolean; operator: string } | null;
  discs: DiscFixity[];
  /** The first few pictures that failed their latest check. */
  problems: { id: string; disc: string; file: string; problem: string }[];
}

/** A file's size and checksums. */
export interface Measured {
  sha256: string;
  /** Only where it was asked for, as for a bag. */
  sha512: string | null;
  bytes: number;
}
