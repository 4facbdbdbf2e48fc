// What crosses between main, which owns a job, and the runner and workers, which carry it out.
import type { ErrorKind } from './errors.ts';
import type { Converted, ConvertOrder } from './pipeline/convert.ts';
import type { Examination, ExamineOrder } from './pipeline/examine.ts';

export type Order = ExamineOrder | ConvertOrder;
export type Product<O extends Order = Order> = O extends ExamineOrder ? Examination : Converted;

/** Errors cross threads as values, so that their kind survives. */
export type Reply = { product: Product } | { error: { kind: ErrorKind | null; message: string } };

/** Stands for one order that has been handed out. */
export type Ticket = number;

/** A job as its runner sees it. */
export interface TicketOffice {
  /** The next order's ticket, or null when there will be no more. */
  claim(): Promise<Ticket | null>;
  /** Gives up on an order whose worker died. */
  abandon(ticket: Ticket, cause: string): Promise<void>;
}

/** A job as a worker sees it. */
export interface Courier {
  fetch(ticket: Ticket): Promise<Order>;
  /** Resolves once main has dealt with the reply, with any buffers that can be used again. */
  deliver(ticket: Ticket, reply: Reply): Promise<ArrayBuffer[]>;
}

/** The large buffers of a reply, which are transferred instead of copied. */
export function buffersOf(reply: Reply): ArrayBuffer[] {
  if (!('product' in reply && 'files' in reply.product)) return [];
  return reply.product.files.flatMap(({ bytes }) => (bytes ? [bytes.buffer] : []));
}

export type Status = 'ok' | 'skipped' | 'damaged' | 'failed';

/** What became of one picture, or of a whole disc. Commands add their own fields. */
export interface Outcome {
  source: string;
  status: Status;
  /** Sentences that name causes. */
  problems: string[];
}

/** The problem of every picture that a cancelled job did not reach. */
export const NOT_REACHED = 'The job was cancelled before this picture.';

export const succeeded = ({ status }: Outcome): boolean => status === 'ok' || status === 'skipped';

export type JobKind = 'info' | 'import' | 'convert' | 'export' | 'verify';

export interface JobProgress {
  id: number;
  kind: JobKind;
  title: string;
  state: 'running' | 'paused' | 'cancelling' | 'cancelled' | 'finished' | 'failed';
  total: number;
  done: number;
  counts: Record<Status, number>;
  secondsLeft: number | null;
  /** Remarks on the job as a whole, and why it failed if it did. */
  notes: string[];
}

export const isOver = ({ state }: JobProgress): boolean =>
  state === 'cancelled' || state === 'finished' || state === 'failed';
