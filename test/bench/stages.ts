// Where one picture's time goes, on one thread, once the code and the caches are warm.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../main/fs/write-atomically.ts';
import { bytesOf } from '../../shared/base/bytes.ts';
import { allocateRastersWith } from '../../shared/formats/common/raster.ts';
import { NO_ADJUSTMENTS } from '../../shared/model/adjustments.ts';
import { DEFAULT_OUTPUT } from '../../shared/model/recipe.ts';
import { decodePicture } from '../../shared/photocd/image-pac.ts';
import { releasePlanes } from '../../shared/photocd/planes.ts';
import { convertPixels } from '../../shared/pipeline/convert-pixels.ts';
import { proveSamples } from '../../shared/pipeline/proof.ts';
import { unpack } from '../../shared/pipeline/ycc-image.ts';
import { sourceOf } from '../support/pictures.ts';
import { PORTRAIT } from '../support/samples.ts';
import { noisePac } from './conversion.ts';
import { emptyFolder, median, printTable, RUNS } from './measure.ts';

async function timeStages(bytes, folder) {
  const conversion = { ...DEFAULT_OUTPUT, look: NO_ADJUSTMENTS };
  const times = {};
  const stage = async (name, action) => {
    const start = performance.now();
    const result = await action();
    (times[name] ??= []).push(performance.now() - start);
    return result;
  };
  for (let run = 0; run < RUNS + 2; run++) {
    const path = join(emptyFolder(join(folder, 'out')), 'o');
    const { planes, header } = await stage('Decode the Image Pac', () =>
      decodePicture(sourceOf(bytes), 'max'),
    );
    const image = await stage('Turn the planes', () => unpack(planes, header.rotation));
    const { raster } = await stage('Double the chroma and convert', () => convertPixels(image, conversion));
    await stage('Prove', () => proveSamples(raster, image, conversion));
    await stage('Hash alone', () => createHash('sha256').update(bytesOf(raster.samples)).digest());
    await stage('Hash while writing and syncing', () =>
      writeAtomically(path, bytesOf(raster.samples), { replace: false }),
    );
    releasePlanes(planes);
  }
  return times;
}

export async function stages(folder) {
  // A worker uses its memory again, too.
  let memory;
  allocateRastersWith((bytes) => (memory?.byteLength >= bytes ? memory : (memory = new ArrayBuffer(bytes))));
  const [real, noise] = [
    await timeStages(readFileSync(PORTRAIT), folder),
    await timeStages(noisePac(), folder),
  ];
  const rows = Object.keys(real).map((name) => [
    name,
    median(real[name]).toFixed(0),
    median(noise[name]).toFixed(0),
  ]);
  allocateRastersWith((bytes) => new ArrayBuffer(bytes));
  printTable('Stages', ['', 'Real scan, ms', 'Noise, ms'], rows);
}
