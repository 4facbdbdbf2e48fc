import { DISC_FIGURES, type DiscFigure, type DiscProgress } from '../../shared/model/progress.ts';
import { writeSheet } from './files/write-sheet.ts';

const FIGURES = Object.keys(DISC_FIGURES) as DiscFigure[];

/** The header, a row for each disc, and the totals. */
function discRows(discs: DiscProgress[]): (string | number)[][] {
  const total = (value: (disc: DiscProgress) => number | null): number =>
    discs.reduce((sum, disc) => sum + (value(disc) ?? 0), 0);
  return [
    [
      'Disc',
      'Box',
      'Serial',
      'Condition',
      'Expected',
      ...Object.values(DISC_FIGURES),
      'Problems',
      'Accepted problems',
    ],
    ...discs.map((disc) => [
      disc.label,
      disc.box,
      disc.serial ?? '',
      disc.condition,
      disc.expected ?? '',
      ...FIGURES.map((figure) => disc[figure]),
      disc.problems.join('\n'),
      disc.accepted.map(({ problem, note }) => `${problem} Note: ${note}`).join('\n'),
    ]),
    [
      'Total',
      '',
      '',
      '',
      discs.some(({ expected }) => expected !== null) ? total(({ expected }) => expected) : '',
      ...FIGURES.map((figure) => total((disc) => disc[figure])),
      '',
      '',
    ],
  ];
}

/** Writes CSV or XLSX, as the file's name says. */
export async function exportDiscSheet(
  discs: DiscProgress[],
  file: string,
  { replace }: { replace: boolean },
): Promise<void> {
  await writeSheet(file, discRows(discs), { name: 'Discs', replace });
}
