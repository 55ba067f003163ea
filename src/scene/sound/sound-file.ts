// Reads how long a sound is from its file, for where there is no Web Audio to decode it.
import { dataViewOf, hasSignature } from '../../foundation/bytes.ts';

/** Gives seconds. A header that is cut short throws the `RangeError` of the view. */
type Measure = (bytes: Uint8Array, view: DataView) => number;

const measureWav: Measure = (bytes, view) => {
  let bytesPerSecond = 0;
  for (let at = 12; ;) {
    const size = view.getUint32(at + 4, true);
    if (hasSignature(bytes, 'fmt ', at)) bytesPerSecond = view.getUint32(at + 16, true);
    // A recorder that streams cannot know the size, and writes the greatest.
    if (hasSignature(bytes, 'data', at)) return Math.min(size, bytes.length - at - 8) / bytesPerSecond;
    at += 8 + size + (size & 1);
  }
};

const measureOgg: Measure = (bytes, view) => {
  const packet = 27 + view.getUint8(26);
  const isOpus = hasSignature(bytes, 'OpusHead', packet);
  if (!isOpus && !hasSignature(bytes, '\x01vorbis', packet)) return 0;
  let numSamples = 0;
  for (let at = 0; hasSignature(bytes, 'OggS', at) && at + 27 <= bytes.length;) {
    numSamples = Math.max(numSamples, Number(view.getBigInt64(at + 6, true)));
    const sizes = bytes.subarray(at + 27, at + 27 + bytes[at + 26]);
    at = sizes.reduce((end, size) => end + size, at + 27 + sizes.length);
  }
  return isOpus
    ? (numSamples - view.getUint16(packet + 10, true)) / 48000
    : numSamples / view.getUint32(packet + 12, true);
};

const measureFlac: Measure = (_, view) => view.getUint32(22) / (view.getUint32(18) >>> 12);

const measureMp4: Measure = (bytes, view) => {
  let at = 0;
  while (!hasSignature(bytes, 'mvhd', at + 4)) {
    const size = view.getUint32(at) === 1 ? Number(view.getBigUint64(at + 8)) : view.getUint32(at);
    at += hasSignature(bytes, 'moov', at + 4) ? 8 : Math.max(size, 8);
  }
  return view.getUint8(at + 8) === 1
    ? Number(view.getBigUint64(at + 32)) / view.getUint32(at + 28)
    : view.getUint32(at + 24) / view.getUint32(at + 20);
};

const MPEG1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000];

/** The frame of MP3 or raw AAC that starts at `at`, if one does. */
function frameAt(view: DataView, at: number): { size: number; seconds: number } | null {
  const header = at + 7 <= view.byteLength ? view.getUint32(at) : 0;
  if (header >>> 21 !== 0x7ff) return null;
  const [version, layer] = [(header >> 19) & 3, (header >> 17) & 3];
  if (layer === 0) {
    const [size, rate] = [(view.getUint32(at + 2) >>> 5) & 0x1fff, AAC_RATES[(header >> 10) & 15]];
    return version > 1 && size > 7 && rate ? { size, seconds: 1024 / rate } : null;
  }
  const rate = [44100, 48000, 32000][(header >> 10) & 3] / [4, Number.NaN, 2, 1][version];
  const seconds = (version === 3 ? 1152 : 576) / rate;
  const kilobits = (version === 3 ? MPEG1_KILOBITS : MPEG2_KILOBITS)[(header >> 12) & 15];
  const size = Math.floor(seconds * kilobits * 125 + 1e-6);
  return layer === 1 && size > 0 ? { size: size + ((header >> 9) & 1), seconds } : null;
}

/** Tags and padding may lie before the frames. Three in a row are taken for the real thing. */
const measureFrames: Measure = (bytes, view) => {
  const tagSize = hasSignature(bytes, 'ID3') ? bytes.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0) : 0;
  for (let start = tagSize; start < tagSize + 65536; start++) {
    let [at, total, count] = [start, 0, 0];
    for (let frame = frameAt(view, at); frame; frame = frameAt(view, at)) {
      at += frame.size;
      total += frame.seconds;
      count++;
    }
    if (count >= 3 || (count > 0 && at === bytes.length)) return total;
  }
  throw new Error('it is not a WAV, MP3, Ogg, FLAC, AAC, MP4 or WebM file');
};

const FORMATS: readonly (readonly [name: string, signature: string, offset: number, measure: Measure])[] = [
  ['WAV', 'WAVE', 8, measureWav],
  ['Ogg', 'OggS', 0, measureOgg],
  ['FLAC', 'fLaC', 0, measureFlac],
  ['MP4', 'ftyp', 4, measureMp4],
  ['WebM', '\x1aE\xdf\xa3', 0, () => 0],
];

/** In seconds, or 0 for a format that does not say. Throws the cause if the bytes are no sound. */
export function measureSound(bytes: Uint8Array): number {
  const format = FORMATS.find(([, signature, offset]) => hasSignature(bytes, signature, offset));
  if (!format) return measureFrames(bytes, dataViewOf(bytes));
  const [name, , , measure] = format;
  try {
    const seconds = measure(bytes, dataViewOf(bytes));
    if (seconds >= 0 && seconds < Infinity) return seconds;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new Error(`the ${name} data is damaged or cut short`);
}
