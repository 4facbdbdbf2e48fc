// The three jobs that users run most, on varied pictures, beside the peers and the floor.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { emptyFolder, execute, median, pacvault, printTable, race, spread, twoAtATime } from './measure.ts';
import { PEERS } from './peers.ts';
import { variedPictures } from './varied-pictures.ts';

const PICTURES = 36;

const floor =
  (files, ...flags) =>
  (out) =>
    twoAtATime([0, 1], () =>
      execute(process.execPath, join(import.meta.dirname, 'floor.ts'), out, String(files / 2), ...flags),
    );

async function compare(folder, title, files, peers, ours, prepare) {
  const contestants = Object.entries(peers).map(([name, run]) => [
    name,
    (out) => twoAtATime(files, (file, i) => run(file, join(out, String(i)))),
  ]);
  const times = await race(folder, { ...Object.fromEntries(contestants), ...ours }, prepare);
  const fastest = Math.min(...Object.keys(peers).map((name) => median(times[name])));
  const rows = Object.entries(times).map(([name, runs]) => [
    name,
    spread(runs),
    (PICTURES / median(runs)).toFixed(1),
    `${(fastest / median(runs)).toFixed(2)} ×`,
  ]);
  printTable(title, ['', 'Seconds', 'Pictures a second', 'Against the faster peer'], rows);
}

const convert =
  (folder, ...flags) =>
  (out) =>
    pacvault('convert', join(folder, 'in'), '--out', out, '--jobs', '2', ...flags);

export const master = (folder) =>
  compare(
    folder,
    'A master that keeps every pixel',
    variedPictures(join(folder, 'in'), PICTURES),
    PEERS.master,
    {
      '`rimm16-exact`': convert(folder, '--encoding', 'rimm16-exact'),
      'The same, with checksums': convert(folder, '--encoding', 'rimm16-exact', '--json'),
      '`rimm16`': convert(folder),
      'The floor': floor(PICTURES),
    },
  );

export async function archive(folder) {
  const files = variedPictures(join(folder, 'in'), PICTURES);
  const [pristine, collection] = [join(folder, 'pristine'), join(folder, 'collection')];
  await pacvault('import', join(folder, 'in'), '--collection', pristine);
  const ours = {
    '`archive`': (out) =>
      pacvault(
        'export',
        '--collection',
        collection,
        '--out',
        out,
        '--recipe',
        'archive',
        '--bag',
        '--jobs',
        '2',
      ),
    'The floor': floor(2 * PICTURES, 'bag'),
  };
  await compare(folder, 'Three files in a bag', files, PEERS.archive, ours, () =>
    cpSync(pristine, emptyFolder(collection), { recursive: true }),
  );
}

export const web = (folder) =>
  compare(folder, 'A JPEG 2,000 pixels long', variedPictures(join(folder, 'in'), PICTURES), PEERS.web, {
    Pacvault: convert(folder, '--encoding', 'srgb', '--format', 'jpeg', '--longest-side', '2000'),
  });
