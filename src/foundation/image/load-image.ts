import { hasSignature } from '../bytes.ts';
import { flashError, IOError, messageOf } from '../errors.ts';
import { nameOfSource, type ReadOptions, readSource, type Source } from '../loading/read-source.ts';
import { readBrowserImage } from './browser-image.ts';
import { scramblesCanvases } from './canvas-privacy.ts';
import { checksumOf, jpegOrigins } from './jpeg-origin.ts';
import { type Pixels, premultiply } from './pixels.ts';
import { looksLikeSvg } from './svg-signature.ts';

const BROWSER_FORMATS: readonly (readonly [name: string, signature: string, offset?: number])[] = [
  ['GIF', 'GIF8'],
  ['WebP', 'WEBP', 8],
  ['AVIF', 'ftypavif', 4],
  ['BMP', 'BM'],
];

/** Script takes about 50 ms for a JPEG of this size. A smaller one is left to it, and so is alike everywhere. */
const LARGE_JPEG_PIXELS = 2 ** 18;

async function decodeInBrowser(bytes: Uint8Array): Promise<Pixels> {
  const format = BROWSER_FORMATS.find(([, signature, offset]) => hasSignature(bytes, signature, offset))?.[0];
  if (typeof createImageBitmap !== 'function') {
    const found = format ? `it is a ${format} file` : 'it is neither PNG nor JPEG';
    throw new Error(`${found}, and only PNG and JPEG are read outside a browser`);
  }
  const bitmap = await createImageBitmap(new Blob([bytes.slice()]), { colorSpaceConversion: 'none' }).catch(() => {
    throw new Error(format ? `the ${format} data is damaged` : 'it is in no picture format that this browser reads');
  });
  try {
    return readBrowserImage(bitmap);
  } finally {
    bitmap.close();
  }
}

/** As an image, an SVG runs no script and fetches nothing. */
async function decodeSvg(bytes: Uint8Array): Promise<Pixels> {
  if (typeof Image !== 'function')
    throw new Error('it is an SVG file, which only a page can make pixels of. Use parseSvg');
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([bytes.slice()], { type: 'image/svg+xml' }));
  try {
    await image.decode().catch(() => Promise.reject(new Error('the SVG is not well formed')));
    return readBrowserImage(image);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

async function decodeJpeg(bytes: Uint8Array): Promise<Pixels> {
  const file = (await import('./jpeg-file.ts')).readJpegFile(bytes);
  const inScript = async () => (await import('./jpeg-decoder.ts')).decodeJpeg(file);
  // Browsers disagree about CMYK.
  const suitsBrowser = file.pixelCount > LARGE_JPEG_PIXELS && file.subsampling.length <= 3 && file.isComplete;
  const image = await (suitsBrowser && !scramblesCanvases() ? decodeInBrowser(bytes).catch(inScript) : inScript());
  if (file.isComplete) jpegOrigins.set(image.data, { bytes: new Uint8Array(bytes), checksum: checksumOf(image.data) });
  return image;
}

async function decode(bytes: Uint8Array): Promise<Pixels> {
  if (bytes.length === 0) throw new Error('it is empty');
  if (hasSignature(bytes, '\x89PNG')) {
    const image = await (await import('./png-decoder.ts')).decodePng(bytes);
    premultiply(image.data);
    return image;
  }
  if (hasSignature(bytes, '\xff\xd8')) return decodeJpeg(bytes);
  return looksLikeSvg(bytes) ? decodeSvg(bytes) : decodeInBrowser(bytes);
}

/** The premultiplied pixels of a picture file. Its content, not its name, says what format it is in. */
export async function loadImage(source: Source, options?: ReadOptions): Promise<Pixels> {
  const bytes = await readSource(source, options);
  let image: Pixels;
  try {
    image = await decode(bytes);
  } catch (cause) {
    const detail = `Could not decode ${nameOfSource(source)}: ${messageOf(cause).replace(/\.$/, '')}.`;
    throw Object.assign(flashError(IOError, 2124, 'Loaded file is an unknown type.', detail), { cause });
  }
  options?.signal?.throwIfAborted();
  return image;
}
