import type { Outcome } from '../../shared/jobs.ts';
import type { ScanHeader } from '../../shared/photocd/header.ts';
import type { Damage } from '../../shared/photocd/source.ts';
import type { Survey } from '../../shared/pipeline/survey.ts';
import { sha256 } from '../checksum.ts';
import { Job } from '../jobs/job.ts';
import { scanInputs } from './scan.ts';
import { NO_SCAN_FACTS, type ScanFacts, scanFacts } from './scan-facts.ts';
import { stepsFor } from './steps.ts';

export interface InfoOutcome extends Outcome, ScanFacts {
  sourceSha256?: string;
  header?: ScanHeader;
  damage?: Damage[];
  survey?: Survey;
}

export function infoJob(inputs: string[]): Job<InfoOutcome> {
  return new Job('info', 'Reading', async (note) => ({
    steps: stepsFor<InfoOutcome>(
      await scanInputs(inputs, note),
      NO_SCAN_FACTS,
      async (picture, _disc, outcome, work) => {
        const source = await picture.read();
        const found = await work({ kind: 'examine', source, thumbnail: false });
        const { header, damage, survey } = found;
        Object.assign(outcome, scanFacts(found), {
          sourceSha256: sha256(source.imagePac),
          header,
          damage,
          survey,
        });
      },
    ),
  }));
}
