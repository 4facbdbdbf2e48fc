/** Pixels of a picture from `first` on. An image gives them in whole rows. */
export interface Band {
  first: number;
  triples: Uint32Array;
}

/** The same pixels, at most so many at a time. */
export function* inChunks(bands: Iterable<Band>, pixels: number): Generator<Band> {
  for (const { first, triples } of bands)
    for (let at = 0; at < triples.length; at += pixels)
      yield { first: first + at, triples: triples.subarray(at, at + pixels) };
}
