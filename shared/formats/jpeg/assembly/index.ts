export {
  buildRuns,
  END_OF_BLOCK,
  LOOKUP_BYTES,
  NO_SUCH_CODE,
  readBlocks,
  SHORT_BITS,
  unstuff,
} from './check';
export { encodeStrip, endScan, startScan } from './encode';
export { CODES, FREE, SCALES, ZIGZAG, ZIGZAG_MASKS } from './memory';
