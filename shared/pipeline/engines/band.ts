/** Whole rows of a picture, from the pixel `first` on. */
export interface Band {
  first: number;
  triples: Uint32Array;
}
