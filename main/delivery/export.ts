import type { Picture, Scope } from '../../shared/catalog.ts';
import type { Provenance } from '../../shared/pipeline/file-tags.ts';
import { checkSpec } from '../../shared/recipe.ts';
import type { Collection } from '../catalog/collection.ts';
import { recordEvent } from '../catalog/events.ts';
import { picturesIn } from '../catalog/pictures.ts';
import { readSettings } from '../catalog/settings.ts';
import { Job, type Step } from '../jobs/job.ts';
import { readOriginal } from '../sources/originals.ts';
import { type ConvertOptions, convertPicture } from './convert.ts';
import { OutputFolder } from './output-folder.ts';
import { describeLosses, NO_OUTPUT, type OutputOutcome } from './output-outcome.ts';

function provenanceOf(picture: Picture, institution: string): Provenance {
  const { file, disc, sha256, extensionSha256, id } = picture;
  return { file, disc, sha256, extensionSha256, pictureId: id, institution, description: picture };
}

/** Exports the pictures in `scope` that are not rejected. */
export function exportJob(collection: Collection, scope: Scope, options: ConvertOptions): Job<OutputOutcome> {
  const { db } = collection;
  checkSpec(options.spec);
  return new Job('export', 'Exporting', async (note) => {
    const folder = await OutputFolder.open(options.out);
    const { institution } = readSettings(db);
    const stepFor = (picture: Picture): Step<OutputOutcome> => {
      const outcome: OutputOutcome = { source: picture.source, status: 'ok', problems: [], ...NO_OUTPUT };
      return {
        outcome,
        async run(work) {
          const source = await readOriginal(collection, picture);
          await convertPicture(
            { source, provenance: provenanceOf(picture, institution), adjustments: picture.adjustments },
            folder,
            options,
            outcome,
            work,
          );
          if (outcome.status === 'skipped') return;
          db.prepare('UPDATE pictures SET exported_at = ? WHERE id = ?').run(
            new Date().toISOString(),
            picture.id,
          );
          recordEvent(db, {
            type: 'migration',
            outcome: 'success',
            detail: `Exported to ${outcome.output} (SHA-256 ${outcome.sha256}).`,
            pictureId: picture.id,
          });
        },
      };
    };
    return {
      steps: picturesIn(db, scope)
        .filter(({ flag }) => flag !== 'rejected')
        .map(stepFor),
      async finish(outcomes) {
        const losses = describeLosses(outcomes);
        if (losses) note(losses);
      },
    };
  });
}
