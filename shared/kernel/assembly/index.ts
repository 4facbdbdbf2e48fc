export { buildRunTable, readCodes, reverse } from './huffman';
export { addResiduals, doublePlane } from './planes';
export { transposePlane } from './transpose';
export { packRow } from './triples';
