// The ways in which bytes become a picture's original. Each is one transaction, with its events.
import type { Picture, PreservationEvent } from '../../shared/catalog.ts';
import { describeDamage, type PictureSource } from '../../shared/photocd/source.ts';
import { levelLabel } from '../../shared/photocd/levels.ts';
import type { Examination } from '../../shared/pipeline/examine.ts';
import { type Collection, transact } from '../catalog/collection.ts';
import { type Copy, extensionFiles, setExtensionFiles } from '../catalog/disc-files.ts';
import { recordEvent } from '../catalog/events.ts';
import {
  addLocation,
  addPicture,
  moveOriginal,
  type Original,
  originalPath,
  replaceOriginal,
} from '../catalog/intake.ts';
import { findBySha256 } from '../catalog/pictures.ts';
import { storeThumbnail } from '../catalog/thumbnails.ts';
import { extensionChecksum } from '../checksum.ts';
import type { Place } from './arriving-disc.ts';
import { discardCopies, requireCopies, Shelf } from './copies.ts';
import type { FoundPicture } from './found.ts';

/** A picture that has just been read. */
export interface Arrival {
  found: FoundPicture;
  source: PictureSource;
  sha256: string;
  /** Whether it is to stay where it is. */
  link: boolean;
}

interface Stored {
  path: string;
  linked: boolean;
  extension: Copy[];
}

type Subject = Pick<Picture, 'id' | 'discId'>;

/** The paths of the collection's own copies of a picture. */
export function copiesOf({ db }: Collection, { id, linked }: Picture): string[] {
  return linked ? [] : [originalPath(db, id), ...extensionFiles(db, id).map(({ path }) => path)];
}

function originalOf({ source, sha256 }: Arrival, stored: Stored, examined: Examination): Original {
  const extensionSha256 = extensionChecksum(source);
  return {
    ...examined,
    ...stored,
    sha256,
    extensionSha256,
    bytes: source.imagePac.length,
    faults: source.faults,
  };
}

export class Holdings {
  readonly collection: Collection;
  readonly shelf: Shelf;

  constructor(collection: Collection) {
    this.collection = collection;
    this.shelf = new Shelf(collection);
  }

  /** Returns the new picture's id, or null if another import added these bytes meanwhile. */
  async add(arrival: Arrival, place: Place, examined: Examination): Promise<string | null> {
    const { db } = this.collection;
    const { file, source } = arrival.found;
    return this.#store(arrival, { ...place, file }, [], examined, (stored) => {
      if (findBySha256(db, arrival.sha256)) return null;
      const original = originalOf(arrival, stored, examined);
      const picture = { id: addPicture(db, { ...original, ...place, file, source }), discId: place.discId };
      if (stored.extension.length > 0) setExtensionFiles(db, place.discId, picture.id, stored.extension);
      const how = stored.linked ? 'and left there' : `as ${stored.path}, and the copy read back`;
      this.#record(picture, 'ingestion', `Imported from ${source} ${how}.`);
      this.#recordFindings(picture, original);
      return picture.id;
    });
  }

  /** Better bytes take a picture's place, and it keeps its id and description. `detail` says why. */
  async replace(picture: Picture, arrival: Arrival, examined: Examination, detail: string): Promise<void> {
    const { db } = this.collection;
    await this.#store(arrival, picture, copiesOf(this.collection, picture), examined, (stored) => {
      const original = originalOf(arrival, stored, examined);
      replaceOriginal(db, picture.id, original, arrival.found.source);
      if (arrival.sha256 === picture.sha256) addLocation(db, picture.id, picture.source);
      setExtensionFiles(db, picture.discId, picture.id, stored.extension);
      this.#record(picture, picture.damage.length > 0 ? 'recovery' : 'ingestion', detail);
      this.#recordFindings(picture, original);
    });
  }

  /** Holds the same bytes afresh. Returns false if the arrival lacks the picture's 64Base files. */
  async renew(picture: Picture, arrival: Arrival): Promise<boolean> {
    const { db } = this.collection;
    const extension = picture.extensionSha256 === null ? null : arrival.source.extension;
    const source = { ...arrival.source, extension };
    if (extensionChecksum(source) !== picture.extensionSha256) return false;
    await this.#store({ ...arrival, source }, picture, copiesOf(this.collection, picture), null, (stored) => {
      moveOriginal(db, picture.id, stored);
      setExtensionFiles(db, picture.discId, picture.id, stored.extension);
      addLocation(db, picture.id, arrival.found.source);
      const what = stored.linked
        ? 'Relinked to'
        : `${picture.linked ? 'Copied' : 'Restored'} as ${stored.path} from`;
      this.#record(picture, 'recovery', `${what} ${arrival.found.source}, which has the same checksum.`);
    });
    return true;
  }

  noteLocation(picture: Picture, source: string): void {
    const { db } = this.collection;
    transact(db, () => {
      if (addLocation(db, picture.id, source))
        this.#record(
          picture,
          'message digest calculation',
          `Also found, with the same checksum, at ${source}.`,
        );
    });
  }

  /** Makes the copies, runs `commit` as a transaction, then deletes whichever copies, new or `former`, it left unnamed. */
  async #store<T>(
    { found, source, sha256, link }: Arrival,
    { discId, file }: Pick<Picture, 'discId' | 'file'>,
    former: string[],
    examined: Examination | null,
    commit: (stored: Stored) => T,
  ): Promise<T> {
    const [stored] = await Promise.all([
      link ? { path: found.source, extension: [] } : this.shelf.keepPicture(discId, file, source, sha256),
      // The cache is disposable, so a failure there costs only time.
      examined?.thumbnail &&
        storeThumbnail(this.collection, sha256, examined.thumbnail).catch(() => undefined),
    ]);
    const copies = link ? [] : [stored.path, ...stored.extension.map(({ path }) => path)];
    try {
      return transact(this.collection.db, () => {
        requireCopies(this.collection, copies);
        return commit({ ...stored, linked: link });
      });
    } finally {
      discardCopies(this.collection, [...former, ...copies]);
    }
  }

  #recordFindings(picture: Subject, { sha256, extensionSha256, damage, level }: Original): void {
    const extension = extensionSha256 ? ` Of its 64Base files together: ${extensionSha256}.` : '';
    this.#record(picture, 'message digest calculation', `SHA-256 ${sha256}.${extension}`);
    if (damage.length > 0)
      this.#record(picture, 'validation', describeDamage(damage, level).join(' '), 'warning');
    else this.#record(picture, 'validation', `Decoded in full up to ${levelLabel(level)}.`);
  }

  #record(
    { id, discId }: Subject,
    type: PreservationEvent['type'],
    detail: string,
    outcome: PreservationEvent['outcome'] = 'success',
  ): void {
    recordEvent(this.collection.db, { type, outcome, detail, pictureId: id, discId });
  }
}
