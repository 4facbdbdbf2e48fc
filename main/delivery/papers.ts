// A delivery's papers: its report, its checksum lists and a bag's tag files. One is only ever removed
// while its checksum shows that this delivery wrote it.
import { readdir, rm } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { forgetPapers, type PaperRecord, papersOf, recordPaper } from '../catalog/delivery-files.ts';
import { type Measured, sha256 } from '../checksum.ts';
import { measureFile } from './destination.ts';
import { foldCase } from './names.ts';
import type { Run } from './run.ts';

/** Without it a folder is no bag, so it is the first paper to go and the last to come. */
export const BAG_DECLARATION = 'bagit.txt';
const PARTS_PER_TURN = 200;

export interface Listed extends Measured {
  path: string;
}

export async function isOwnPaper(folder: string, name: string, papers: PaperRecord[]): Promise<boolean> {
  const found = await measureFile(join(folder, name));
  return papers.some((paper) => paper.name === name && paper.sha256 === found?.sha256);
}

/** Papers describe a folder as it was, so they go before any file changes. */
export async function withdrawPapers({ collection: { db }, id, destination }: Run): Promise<void> {
  const papers = papersOf(db, id);
  for (const name of new Set([BAG_DECLARATION, ...papers.map((paper) => paper.name)])) {
    if (await isOwnPaper(destination.root, name, papers)) await rm(destination.absolute(name));
  }
  forgetPapers(db, id);
}

/** Fails if the name is taken. */
export async function writePaper(run: Run, name: string, bytes: Uint8Array): Promise<Listed> {
  recordPaper(run.collection.db, run.id, { name, sha256: sha256(bytes) });
  return { path: name, ...(await run.destination.write(name, bytes, { replace: false })) };
}

/** Takes a numbered name if somebody else's file has this one. */
export async function addPaper(run: Run, wanted: string, bytes: Uint8Array): Promise<Listed> {
  const taken = new Set((await readdir(run.destination.root)).map(foldCase));
  const { name: stem, ext } = parse(wanted);
  let name = wanted;
  for (let n = 2; taken.has(name); n++) name = `${stem}-${n}${ext}`;
  return writePaper(run, name, bytes);
}

/** A line for each file, as `sha256sum -c` reads them. */
export function checksumList(files: Listed[], algorithm: 'sha256' | 'sha512'): Buffer {
  return Buffer.from(files.map((file) => `${file[algorithm]}  ${file.path}\n`).join(''));
}

/** Joins a text that may be longer than any string can be, and lets the window be served meanwhile. */
export async function gather(parts: Iterable<string> | AsyncIterable<string>): Promise<Buffer> {
  const buffers: Buffer[] = [];
  for await (const part of parts) {
    if (buffers.push(Buffer.from(part)) % PARTS_PER_TURN === 0) await setImmediate();
  }
  return Buffer.concat(buffers);
}
