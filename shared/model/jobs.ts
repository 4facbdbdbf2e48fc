// Jobs and their outcomes, as the window and the command line see them.

export type Status = 'ok' | 'skipped' | 'damaged' | 'failed';

/** What became of one picture, or of a whole disc. Commands add their own fields. */
export interface Outcome {
  source: string;
  status: Status;
  /** Sentences that name causes. */
  problems: string[];
}

/** A file among the inputs that is no picture. */
export interface PassedOver {
  source: string;
  /** What it is, as in "a text file". */
  kind: string;
  /** False for what belongs with a disc or a copy of one, such as INFO.PCD, a checksum list or Thumbs.db. */
  isUnrelated: boolean;
}

/** The problem of every picture that a cancelled job did not reach. */
export const NOT_REACHED = 'The job was cancelled before this picture.';

export const succeeded = ({ status }: Outcome): boolean => status === 'ok' || status === 'skipped';

export type JobKind = 'info' | 'import' | 'convert' | 'export' | 'verify' | 'audit' | 'derive';

export interface JobProgress {
  id: number;
  kind: JobKind;
  title: string;
  state: 'running' | 'paused' | 'cancelling' | 'cancelled' | 'finished' | 'failed';
  total: number;
  done: number;
  counts: Record<Status, number>;
  secondsLeft: number | null;
  /** What it is doing after its last picture, such as checking a bag's files. */
  stage?: Activity;
  /** How many files among its inputs are no pictures. Absent for a job that has no inputs. */
  passedOver?: { files: number; unrelated: number };
  /** Remarks on the job as a whole, and why it failed if it did. */
  notes: string[];
  /** The first disc of an import, once the catalogue has it. */
  discId?: number;
}

export const isOver = ({ state }: JobProgress): boolean =>
  state === 'cancelled' || state === 'finished' || state === 'failed';

/** Long work that is not counted in a job's pictures. */
export interface Activity {
  title: string;
  done: number;
  /** Null where it is not known. */
  total: number | null;
}

export const describeStage = ({ title, done, total }: Activity): string =>
  total ? `${title} (${Math.floor((100 * done) / total)} %)` : title;
