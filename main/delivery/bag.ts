// BagIt 1.0 (RFC 8493).
import { createHash } from 'node:crypto';
import { lstat, readdir, rm } from 'node:fs/promises';
import { basename, join, relative, sep } from 'node:path';
import { PacvaultError } from '../../shared/errors.ts';
import { SOFTWARE } from '../../shared/version.ts';
import { count, fileSize } from '../../shared/words.ts';
import type { PaperRecord } from '../catalog/delivery-files.ts';
import { listDiscs } from '../catalog/discs.ts';
import { sha256 } from '../checksum.ts';
import { descriptionCsv } from '../spreadsheets/write.ts';
import type { Contents } from './contents.ts';
import { PAYLOAD_FOLDER } from './names.ts';
import {
  addPaper,
  BAG_DECLARATION,
  checksumList,
  gather,
  isOwnPaper,
  type Listed,
  writePaper,
} from './papers.ts';
import { premisRecord } from './premis.ts';
import type { Run } from './run.ts';

const DECLARATION = Buffer.from('BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n');
const ALGORITHMS = ['sha512', 'sha256'] as const;
/** The names that the standard gives a meaning. */
const FIXED_NAME = /^(bagit|bag-info|fetch|(tag)?manifest-\w+)\.txt$/i;
const LEFTOVER = /^\.pacvault-.*\.partial$/;

/** A bag's own files cannot take other names, so a folder in which any is somebody else's is refused. */
export async function checkBagFolder(folder: string, papers: PaperRecord[]): Promise<void> {
  const refuse = (name: string): never => {
    throw new PacvaultError(
      'storage',
      `${join(folder, name)} is not this delivery's, or has been changed, and a bag needs that name. Nothing was touched. Move it away, or export to an empty folder.`,
    );
  };
  for (const name of await readdir(folder)) {
    if (FIXED_NAME.test(name) && !(await isOwnPaper(folder, name, papers))) refuse(name);
    if (name.toLowerCase() !== PAYLOAD_FOLDER) continue;
    if (name !== PAYLOAD_FOLDER || !(await lstat(join(folder, name))).isDirectory()) refuse(name);
  }
}

/** Payload files that the delivery did not make. A manifest must list those too (section 3). */
export async function findStrays({ destination }: Run, { files }: Contents): Promise<Listed[]> {
  const known = new Set(files.map(({ path }) => path));
  const strays: Listed[] = [];
  const payload = destination.absolute(PAYLOAD_FOLDER);
  for (const entry of await readdir(payload, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    const path = relative(destination.root, file).replaceAll(sep, '/');
    // Some disks give names back decomposed.
    if (!entry.isFile() || known.has(path) || known.has(path.normalize('NFC'))) continue;
    if (LEFTOVER.test(entry.name)) await rm(file, { force: true });
    const measured = await destination.measure(path);
    if (measured) strays.push({ path, ...measured });
  }
  return strays;
}

/** Section 2.1.3: these three alone are encoded. */
const encodePath = (file: Listed): Listed => ({
  ...file,
  path: file.path.replace(/[\r\n%]/g, encodeURIComponent),
});

function bagInfo({ settings, options, destination }: Run, payload: Listed[], pictures: number): Buffer {
  const bytes = payload.reduce((sum, file) => sum + file.bytes, 0);
  const fields = {
    'Source-Organization': settings.institution,
    'Organization-Address': settings.address,
    'Contact-Name': settings.contactName,
    'Contact-Phone': settings.contactPhone,
    'Contact-Email': settings.contactEmail,
    'External-Description': `${count(pictures, 'picture')} migrated from Kodak Photo CD${options.recipe && ` by the recipe "${options.recipe}"`}.`,
    'Internal-Sender-Identifier': basename(destination.root),
    'Bagging-Date': new Date().toISOString().slice(0, 10),
    'Bag-Software-Agent': SOFTWARE,
    'Bag-Size': fileSize(bytes),
    'Payload-Oxum': `${bytes}.${payload.length}`,
  };
  // Section 2.2.2: a value goes on in indented lines, so that none can pose as a field.
  const lines = Object.entries(fields)
    .filter(([, value]) => value.trim())
    .map(
      ([label, value]) =>
        `${label}: ${value.trim().replace(/\s*[\p{Cc}\p{Zl}\p{Zp}][\s\p{Cc}]*/gu, '\n  ')}\n`,
    );
  return Buffer.from(lines.join(''));
}

/** Writes the tag files. Until the very last of them, the folder is no bag. */
export async function sealBag(run: Run, contents: Contents, strays: Listed[], report: Listed): Promise<void> {
  const { db } = run.collection;
  const payload = [...contents.files, ...strays];
  const pictures = contents.entries.filter(({ outputs }) => outputs.length > 0).map(({ picture }) => picture);
  const tags = [
    report,
    await addPaper(run, 'premis.xml', await gather(premisRecord(db, contents))),
    await addPaper(run, 'description.csv', descriptionCsv(pictures, listDiscs(db))),
    await writePaper(run, 'bag-info.txt', bagInfo(run, payload, pictures.length)),
    {
      path: BAG_DECLARATION,
      sha256: sha256(DECLARATION),
      sha512: createHash('sha512').update(DECLARATION).digest('hex'),
      bytes: DECLARATION.length,
    },
  ];
  for (const algorithm of ALGORITHMS)
    tags.push(
      await writePaper(run, `manifest-${algorithm}.txt`, checksumList(payload.map(encodePath), algorithm)),
    );
  for (const algorithm of ALGORITHMS)
    await writePaper(run, `tagmanifest-${algorithm}.txt`, checksumList(tags, algorithm));
  await writePaper(run, BAG_DECLARATION, DECLARATION);
}
