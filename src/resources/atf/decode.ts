// Picks one of an ATF file's encodings and turns it into texels that the back end takes.
import type { TexelFormat } from '../../backend/backend.ts';
import { messageOf } from '../../foundation/errors.ts';
import { type BlockDecoder, decodeBlocks } from './blocks.ts';
import { type AtfFile, type AtfImage, undecodable } from './container.ts';
import { decodeDxt1Block, decodeDxt5Block } from './dxt.ts';
import { decodeEtc1AlphaBlock, decodeEtc2AlphaBlock, decodeEtcBlock } from './etc.ts';
import type { Encoding } from './formats.ts';

export interface AtfTexels {
  readonly format: TexelFormat;
  readonly images: readonly { face: number; level: number; texels: Uint8Array }[];
}

interface Route {
  readonly encoding: Exclude<Encoding, 'pvrtc'>;
  /** The format that takes the encoding's bytes as they are. */
  readonly native?: TexelFormat;
  readonly decodeBlock?: BlockDecoder;
}

// Best first.
const OPAQUE_ROUTES: readonly Route[] = [
  { encoding: 'pixels', native: 'rgba8unorm' },
  { encoding: 'dxt', native: 'bc1-rgba-unorm', decodeBlock: decodeDxt1Block },
  { encoding: 'etc2', native: 'etc2-rgb8unorm', decodeBlock: decodeEtcBlock },
  { encoding: 'etc1', native: 'etc2-rgb8unorm', decodeBlock: decodeEtcBlock },
];
const ALPHA_ROUTES: readonly Route[] = [
  { encoding: 'pixels', native: 'rgba8unorm' },
  { encoding: 'dxt', native: 'bc3-rgba-unorm', decodeBlock: decodeDxt5Block },
  { encoding: 'etc2', native: 'etc2-rgba8unorm', decodeBlock: decodeEtc2AlphaBlock },
  { encoding: 'etc1', decodeBlock: decodeEtc1AlphaBlock },
];

let codecs: typeof import('./codecs/unpack.ts') | undefined;

/**
 * Loads the JPEG-XR and LZMA decoders, which every ATF format but the two raw ones needs.
 * An asynchronous upload calls it itself; await it once before a synchronous one.
 */
export async function loadAtfCodecs(): Promise<void> {
  codecs ??= await import('./codecs/unpack.ts');
}

function unpack(file: AtfFile, encoding: Route['encoding'], image: AtfImage): Uint8Array {
  if (!file.needsCodecs) return image.records[0];
  if (!codecs) {
    throw undecodable(
      'This ATF file is packed with JPEG-XR. Await loadAtfCodecs() first, or upload it with async set.',
    );
  }
  try {
    return codecs.unpackImage(image, encoding, file.alpha);
  } catch (cause) {
    throw undecodable(`Level ${image.level} of the ATF file cannot be read: ${messageOf(cause)}.`);
  }
}

/** Stays compressed where `supportsFormat` allows. Levels that the file leaves empty are left out. */
export function decodeAtf(file: AtfFile, supportsFormat: (format: TexelFormat) => boolean): AtfTexels {
  const imagesOf = ({ encoding }: Route) => file.images[encoding] ?? [];
  // How packed files split ETC2 blocks is not published.
  const all = (file.alpha ? ALPHA_ROUTES : OPAQUE_ROUTES).filter(
    ({ encoding }) => encoding !== 'etc2' || !file.needsCodecs,
  );
  const most = Math.max(...all.map((route) => imagesOf(route).length));
  if (most === 0) {
    const found = Object.keys(file.images).join(' and ').toUpperCase().replace('ETC2', 'packed ETC2');
    const content = found ? `only ${found} data, which cannot be read` : 'no picture';
    throw undecodable(`The ATF file holds ${content}. Export it with DXT, ETC1 or raw ETC2 data.`);
  }
  const routes = all.filter((route) => imagesOf(route).length === most);
  // WebGPU takes a compressed texture only if its first level is whole blocks.
  const wholeBlocks = file.width >= 4 && file.height >= 4;
  const direct = routes.find(({ native }) => wholeBlocks && native && supportsFormat(native));
  const route = direct ?? routes[0];
  const images = imagesOf(route).map((image) => {
    const { face, level, width, height } = image;
    const bytes = unpack(file, route.encoding, image);
    const texels = direct || !route.decodeBlock ? bytes : decodeBlocks(bytes, width, height, route.decodeBlock);
    return { face, level, texels };
  });
  return { format: direct?.native ?? 'rgba8unorm', images };
}
