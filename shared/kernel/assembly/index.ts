export { buildRunTable, readCodes, reverse } from './huffman';
export { addResiduals, doublePlane } from './planes';
export { transpose } from './transpose';
export { packRow } from './triples';
