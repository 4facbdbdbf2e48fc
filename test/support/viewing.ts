import { packTriple } from '../../shared/colour/triple.ts';
import { frameImage } from '../../shared/viewing/framed-image.ts';
import { AS_IT_IS } from '../../shared/viewing/framing.ts';
import { indexScan } from '../../shared/viewing/indexed-image.ts';

/** A scan as the viewer holds it, from a function of (x, y) that gives Y, C1 and C2. */
export function scanOf(width, height, colourAt) {
  const triples = Uint32Array.from({ length: width * height }, (_, i) =>
    packTriple(...colourAt(i % width, Math.floor(i / width))),
  );
  return frameImage(indexScan({ width, height, triples }), AS_IT_IS);
}

export const grey = (luma) => [luma, 156, 137];

/** RGBA without the alpha. */
export const rgbOf = (rgba) => Buffer.from(rgba.filter((_, i) => i % 4 < 3));

/** The result of work that yields, with no pause. */
export function finished(slices) {
  for (let slice = slices.next(); ; slice = slices.next()) if (slice.done) return slice.value;
}
