// All that is done for each sample. ../kernel.ts gives these their types.
export { CODEWORD, CODEWORD_CAPACITY, codedPlanes, decodeBlock, encodeBlock } from './block-coder';
export { forwardColour, inverseColour, PIXEL_ROW } from './colour-transform';
export { forwardWavelet, inverseWavelet } from './wavelet';
