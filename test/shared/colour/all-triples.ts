// What each master keeps of all 16,777,216 PhotoYCC triples: the table in docs/method.md.
// node test/shared/colour/all-triples.ts [TRANSFORM [ENCODING...]]
import { ENCODINGS } from '../../../shared/colour/encodings.ts';
import { newColour } from '../../../shared/colour/image-state.ts';
import { sceneToTriple, TRANSFORMS, tripleToScene } from '../../../shared/colour/transforms.ts';
import { TRIPLE_COUNT } from '../../../shared/colour/triple.ts';

const MASTERS = ['rimm8', 'rimm12', 'rimm16', 'erimm12', 'erimm16', 'fp-rimm16', 'fp-rimm32'];

/** Of every `stride`th triple: how many each encoding has room for, and how many of those return. */
export function countKept(transformName, names, stride = 1) {
  const transform = TRANSFORMS[transformName];
  const rows = names.map((name) => ({ encoding: ENCODINGS[name], inRange: 0, recovered: 0 }));
  const [scene, back] = [newColour(), newColour()];
  for (let triple = 0; triple < TRIPLE_COUNT; triple += stride) {
    tripleToScene(triple, transform, scene);
    const least = Math.min(scene[0], scene[1], scene[2]);
    const most = Math.max(scene[0], scene[1], scene[2]);
    for (const row of rows) {
      const { floor, ceiling, toSample, toLinear } = row.encoding;
      if (least < floor || most > ceiling) continue;
      for (let i = 0; i < 3; i++) back[i] = toLinear(toSample(scene[i]));
      row.inRange++;
      if (sceneToTriple(back, transform) === triple) row.recovered++;
    }
  }
  return rows;
}

if (import.meta.main) {
  const [transform = 'standard', ...names] = process.argv.slice(2);
  console.log('| Encoding | Triples in its range | Of those, recovered | Share |\n| --- | --: | --: | --: |');
  for (const { encoding, inRange, recovered } of countKept(transform, names.length > 0 ? names : MASTERS)) {
    const counts = [inRange, recovered].map((count) => count.toLocaleString('en')).join(' | ');
    console.log(`| ${encoding.label} | ${counts} | ${((100 * recovered) / inRange).toFixed(4)} % |`);
  }
}
