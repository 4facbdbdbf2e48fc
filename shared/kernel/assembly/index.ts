export { buildRunTable, readCodes, reverse } from './huffman';
export { addResiduals, doublePlane } from './planes';
export { transposeRows } from './transpose';
export { packRow } from './triples';
