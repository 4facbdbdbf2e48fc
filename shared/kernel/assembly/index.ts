export { buildRunTable, readCodes } from './huffman';
export { addResiduals, doublePlane } from './planes';
export { packTriples } from './triples';
