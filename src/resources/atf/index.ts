export { type AtfFile, readAtf } from './container.ts';
export { type AtfTexels, decodeAtf, loadAtfCodecs } from './decode.ts';
