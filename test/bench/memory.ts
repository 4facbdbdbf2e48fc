import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeExtension } from '../../shared/photocd/extension-writer.ts';
import { BIN } from '../support/pacvault.ts';
import { distinctCopies, emptyFolder, execute, pacName, printTable } from './measure.ts';

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Of the one process that holds main and both workers. */
async function peakMegabytes(...args) {
  const printed = await execute(process.execPath, '--import', REPORT_PEAK, BIN, ...args, '--jobs', '2');
  return ((Number([...printed.matchAll(/peak (\d+)/g)].at(-1)[1]) * 1024) / 1e6).toFixed(0);
}

/** A disc of copies of the real scan. With `extension`, each has those 64Base files. */
function disc(folder, pictures, extension) {
  distinctCopies(join(emptyFolder(folder), 'PHOTO_CD/IMAGES'), pictures);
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
  const rows = [];
  for (const [level, files] of [['16Base'], ['64Base', extension]]) {
    const peaks = [];
    for (const pictures of [20, 200])
      peaks.push(
        await peakMegabytes(
          'convert',
          disc(join(folder, 'in'), pictures, files),
          '--out',
          emptyFolder(join(folder, 'out')),
        ),
      );
    rows.push([level, ...peaks]);
  }
  printTable(
    'Peak memory, verified, two workers, one run',
    ['', '20 pictures, MB', '200 pictures, MB'],
    rows,
  );
}
