import type { Activity } from '../../shared/model/jobs.ts';

/** The work of a job after its last picture, one stage after another. */
export class Stages {
  current: Activity | undefined;

  /** `title` follows the job's own, as in "Exporting: checking the files". */
  begin(title: string): void {
    this.current = { title, done: 0, total: null };
  }

  /** How far the present stage has come, in any unit. */
  reach(done: number, total: number): void {
    this.current &&= { ...this.current, done, total };
  }
}
