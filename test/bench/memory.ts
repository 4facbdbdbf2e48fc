import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeExtension } from '../../shared/photocd/writing/extension-writer.ts';
import { BIN } from '../support/pacvault.ts';
import { emptyFolder, execute, pacName, pacvault, printTable } from './measure.ts';
import { variedPictures } from './varied-pictures.ts';

const PEAK_PROBE = import.meta.resolve('./peak-probe.js');

/** Of the one process that holds the host and both workers. */
export async function peakMegabytes(...args) {
  const printed = await execute(process.execPath, '--import', PEAK_PROBE, BIN, ...args, '--jobs', '2');
  return ((Number([...printed.matchAll(/peak (\d+)/g)].at(-1)[1]) * 1024) / 1e6).toFixed(0);
}

/** With `extension`, each picture has those 64Base files. */
function disc(folder, pictures, extension) {
  variedPictures(join(emptyFolder(folder), 'PHOTO_CD/IMAGES'), pictures);
  for (let i = 0; extension && i < pictures; i++) {
    const parent = emptyFolder(join(folder, 'PHOTO_CD/IPE', pacName(i).slice(0, -4)));
    symlinkSync(extension, join(parent, '64BASE'), 'junction');
  }
  return folder;
}

export async function memory(folder) {
  const extension = join(folder, '64base');
  mkdirSync(extension);
  for (const [name, bytes] of Object.entries(writeExtension((plane, x, y) => ((x + 3 * y + plane) % 3) - 1)))
    writeFileSync(join(extension, name), bytes);
  const out = () => ['--out', emptyFolder(join(folder, 'out'))];
  const peaks = {};
  const measure = async (name, ...args) => (peaks[name] ??= []).push(await peakMegabytes(...args, ...out()));
  for (const pictures of [20, 200]) {
    const collection = ['--collection', emptyFolder(join(folder, 'collection'))];
    await pacvault('import', disc(join(folder, 'in'), pictures), '--link', ...collection);
    for (const recipe of ['exact', 'archive', 'web'])
      await measure(`\`${recipe}\` in a bag, 16Base`, 'export', ...collection, '--recipe', recipe, '--bag');
    await measure(
      '`rimm16-exact`, 64Base',
      'convert',
      disc(join(folder, 'in'), pictures, extension),
      '--encoding',
      'rimm16-exact',
    );
  }
  printTable(
    'Peak memory, verified, two workers, one run',
    ['', '20 pictures, MB', '200 pictures, MB'],
    Object.entries(peaks).map((row) => row.flat()),
  );
}
