import type { Rotation } from '../../shared/adjustments.ts';
import type { Outcome } from '../../shared/jobs.ts';
import { type ScanHeader, scannerName } from '../../shared/photocd/header.ts';
import { type Level, levelSize } from '../../shared/photocd/levels.ts';
import { type Damage, describeDamage } from '../../shared/photocd/source.ts';

/** The fields that `info`, `import` and `list` print of a picture; null where unknown or not recorded. */
export interface ScanFacts {
  level: Level | null;
  width: number | null;
  height: number | null;
  rotation: Rotation | null;
  scannedAt: string | null;
  medium: string | null;
  film: string | null;
  scanner: string | null;
}

export const NO_SCAN_FACTS: ScanFacts = {
  level: null,
  width: null,
  height: null,
  rotation: null,
  scannedAt: null,
  medium: null,
  film: null,
  scanner: null,
};

export function scanFacts({
  header,
  level,
  damage,
}: {
  header: ScanHeader;
  level: Level;
  damage: Damage[];
}): Omit<Outcome, 'source'> & ScanFacts {
  const { rotation, scannedAt, medium, film } = header;
  const status = damage.length > 0 ? 'damaged' : 'ok';
  return {
    status,
    problems: describeDamage(damage, level),
    level,
    ...levelSize(level, rotation),
    rotation,
    scannedAt,
    medium,
    film,
    scanner: scannerName(header),
  };
}
