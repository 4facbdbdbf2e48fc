// Decides what one picture means to the collection: news, a better copy, or something already held.
import { setTimeout } from 'node:timers/promises';
import type { Picture } from '../../shared/catalog.ts';
import type { Outcome } from '../../shared/jobs.ts';
import { readHeader } from '../../shared/photocd/header.ts';
import { rank } from '../../shared/photocd/levels.ts';
import { bestSoundLevel, type Damage, type PictureSource } from '../../shared/photocd/source.ts';
import type { Examination } from '../../shared/pipeline/examine.ts';
import { setOffline } from '../catalog/fixity.ts';
import { originalFaults } from '../catalog/intake.ts';
import { findBySha256 } from '../catalog/pictures.ts';
import { extensionChecksum, sha256 } from '../checksum.ts';
import type { Work } from '../jobs/job.ts';
import type { ArrivingDisc, Place } from './arriving-disc.ts';
import type { FoundPicture } from './found.ts';
import type { Arrival, Holdings } from './holding.ts';
import { inspectOriginal } from './originals.ts';
import { findTwin, type Twin } from './same-scan.ts';
import { type ScanFacts, scanFacts } from './scan-facts.ts';

/** An earlier step may be waiting for a page that has gone away. Going on without it is safe, only less tidy. */
const PATIENCE_MS = 30_000;

export type ImportChange = 'added' | 'replaced' | 'extended' | 'copied' | 'restored' | 'relinked';

export interface ImportOutcome extends Outcome, ScanFacts {
  id: string | null;
  /** What the import did to the collection, if anything. */
  change: ImportChange | null;
}

type Result = Omit<ImportOutcome, 'source'>;
type Findings = Pick<Picture, 'level' | 'damage'>;

const at64Base = ({ level }: Damage): boolean => level === '64base';

/** One read's Image Pac with another's 64Base files, each with its own faults. */
function graft({ imagePac, faults }: PictureSource, donor: PictureSource): PictureSource {
  const both = [...faults.filter((fault) => !at64Base(fault)), ...donor.faults.filter(at64Base)];
  return { imagePac, extension: donor.extension, faults: both };
}

/** The higher sound level wins, and at the same one, having no damage at all. */
function isBetter(a: Findings, b: Findings): boolean {
  const merit = ({ damage, level }: Findings): number => {
    const sound = bestSoundLevel(damage, level);
    return (sound ? 2 * rank(sound) : -2) + Number(damage.length === 0);
  };
  return merit(a) > merit(b);
}

function skipped(picture: Picture, ...problems: string[]): Result {
  const facts = scanFacts(picture);
  return {
    ...facts,
    status: 'skipped',
    problems: [...problems, ...facts.problems],
    id: picture.id,
    change: null,
  };
}

export class PictureImporter {
  readonly #holdings: Holdings;
  readonly #link: boolean;
  /** By checksum. */
  readonly #underWay = new Map<string, Promise<Result>>();

  constructor(holdings: Holdings, link: boolean) {
    this.#holdings = holdings;
    this.#link = link;
  }

  async import(found: FoundPicture, disc: ArrivingDisc, work: Work): Promise<Result> {
    const { db } = this.#holdings.collection;
    const source = await found.read();
    // Throws for what is no picture, before a disc is added on its account.
    readHeader(source.imagePac);
    const arrival = { found, source, sha256: sha256(source.imagePac), link: this.#link };
    // A repeated picture, and a disc about to be recognised, depend on what came before.
    if (this.#underWay.has(arrival.sha256) || disc.awaitsRecognition) await this.#earlierSteps();
    const known = findBySha256(db, arrival.sha256);
    const result = known
      ? this.#meetAgain(known, arrival, work)
      : this.#takeIn(arrival, await disc.place(found, arrival.sha256), work);
    this.#underWay.set(arrival.sha256, result);
    return result.finally(() => this.#underWay.delete(arrival.sha256));
  }

  async #earlierSteps(): Promise<void> {
    if (this.#underWay.size === 0) return;
    await Promise.race([
      Promise.allSettled(this.#underWay.values()),
      setTimeout(PATIENCE_MS, null, { ref: false }),
    ]);
  }

  async #takeIn(arrival: Arrival, place: Place, work: Work): Promise<Result> {
    const { collection } = this.#holdings;
    const twin = await findTwin(collection, place.discId, arrival.found.file, arrival.source.imagePac);
    if (twin?.picture.damage.length) return this.#offer(twin, arrival, work);
    const examined = await examine(arrival, work);
    if (twin && examined.damage.length > 0)
      return skipped(twin.picture, 'This copy is damaged, and the collection already has a sound one.');
    const id = await this.#holdings.add(arrival, place, examined);
    if (id) return { ...scanFacts(examined), id, change: 'added' };
    const winner = findBySha256(collection.db, arrival.sha256) as Picture;
    this.#holdings.noteLocation(winner, arrival.found.source);
    return skipped(winner);
  }

  /** Another read of a damaged picture. */
  async #offer({ picture: held, source: heldSource }: Twin, offered: Arrival, work: Work): Promise<Result> {
    // A better Image Pac must not cost the picture its 64Base files, or its place in the collection.
    const keepsExtension = heldSource?.extension && !(offered.source.extension && held.damage.some(at64Base));
    const source = keepsExtension ? graft(offered.source, heldSource) : offered.source;
    const link =
      offered.link && held.linked && extensionChecksum(source) === extensionChecksum(offered.source);
    const arrival = { ...offered, source, link };
    const examined = await examine(arrival, work);
    if (!isBetter(examined, held)) {
      const facts = scanFacts(examined);
      const problems = [...facts.problems, 'The collection keeps the copy that it has, which is no worse.'];
      return { ...facts, problems, id: held.id, change: null };
    }
    const detail = `A better copy from ${arrival.found.source} took the place of the damaged one from ${held.source} (SHA-256 ${held.sha256}).`;
    await this.#holdings.replace(held, arrival, examined, detail);
    return { ...scanFacts(examined), id: held.id, change: 'replaced' };
  }

  async #meetAgain(known: Picture, offered: Arrival, work: Work): Promise<Result> {
    const { collection } = this.#holdings;
    // A picture that the collection has a copy of never goes back to being a link.
    const arrival = { ...offered, link: offered.link && known.linked };
    const extended = await this.#extend(known, arrival, work);
    if (extended) return extended;

    const held = await inspectOriginal(collection, known);
    if (held.fixity === 'intact' && known.offline) setOffline(collection.db, known.id, false);
    const isWanted = held.fixity !== 'intact' || known.linked !== arrival.link;
    if (isWanted && (await this.#holdings.renew(known, arrival))) {
      if (arrival.link) return { ...skipped(known), change: 'relinked' };
      return { ...scanFacts(known), id: known.id, change: known.linked ? 'copied' : 'restored' };
    }
    if (held.path !== arrival.found.source) this.#holdings.noteLocation(known, arrival.found.source);
    return isWanted
      ? skipped(known, "This copy lacks the picture's 64Base files, so it was not used.")
      : skipped(known);
  }

  /** Attaches 64Base files to a picture that has none, or only damaged ones. */
  async #extend(known: Picture, arrival: Arrival, work: Work): Promise<Result | null> {
    const checksum = extensionChecksum(arrival.source);
    const hasNone = known.extensionSha256 === null;
    if (!checksum || checksum === known.extensionSha256 || !(hasNone || known.damage.some(at64Base)))
      return null;
    // The Image Pac is the same, so what its first reader saw of it still holds.
    const faults = originalFaults(this.#holdings.collection.db, known.id);
    const whole = { ...arrival, source: graft({ ...arrival.source, faults }, arrival.source) };
    const examined = await examine(whole, work);
    if (!hasNone && examined.damage.some(at64Base)) return null;
    await this.#holdings.replace(
      known,
      whole,
      examined,
      `Attached the 64Base files that came with ${arrival.found.source}.`,
    );
    return { ...scanFacts(examined), id: known.id, change: 'extended' };
  }
}

function examine({ source }: Arrival, work: Work): Promise<Examination> {
  return work({ kind: 'examine', source, thumbnail: true });
}
