import { requireNonNull, show } from '../arguments.ts';
import { requireReadableCanvases } from './canvas-privacy.ts';
import { checkImageSize, invalidBitmapData, type Pixels, premultiply } from './pixels.ts';

/** A picture that the browser has already decoded. */
export type BrowserImage = HTMLCanvasElement | OffscreenCanvas | HTMLImageElement | ImageBitmap | ImageData;

/** A 2D canvas applies a file's gamma and colour profile. WebGL is the one synchronous way to get the stored values. */
function readUnconverted(shown: HTMLImageElement, width: number, height: number): Uint8Array | null {
  // An element that is scaled, or picks from a srcset, may reach WebGL at another size. A plain twin of it does not.
  const image = Object.assign(new Image(), { crossOrigin: shown.crossOrigin, src: shown.currentSrc });
  const source = [image, shown].find(
    (each) => each.complete && !each.srcset && each.width === width && each.height === height,
  );
  if (!source) return null;
  const gl = new OffscreenCanvas(1, 1).getContext('webgl');
  if (!gl) return null;
  try {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    const data = new Uint8Array(width * height * 4);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
    return gl.getError() === gl.NO_ERROR ? data : null;
  } finally {
    gl.getExtension('WEBGL_lose_context')?.loseContext();
  }
}

function readThroughCanvas(image: CanvasImageSource, width: number, height: number): Uint8Array {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw invalidBitmapData(`The browser gave no canvas of ${width} by ${height} to read the image with.`);
  context.drawImage(image, 0, 0, width, height);
  return new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
}

/** A premultiplied copy of the image's pixels. */
export function readBrowserImage(image: BrowserImage): Pixels {
  requireNonNull(image, 'image');
  if (typeof image.width !== 'number') {
    throw invalidBitmapData(`image is ${show(image)}. Pass a canvas, an image, an ImageBitmap or ImageData.`);
  }
  const isElement = 'naturalWidth' in image;
  if (isElement && image.naturalWidth === 0) throw invalidBitmapData('The image has not loaded. Await image.decode().');
  const [width, height] = isElement ? [image.naturalWidth, image.naturalHeight] : [image.width, image.height];
  checkImageSize(width, height);
  if ('data' in image) {
    if (image.data.length === width * height * 4)
      return { width, height, data: premultiply(new Uint8Array(image.data)) };
    throw invalidBitmapData(`${width} by ${height} pixels take ${width * height * 4} bytes, not ${image.data.length}.`);
  }
  requireReadableCanvases('Load a PNG or JPEG file with BitmapData.load.');
  const data = (isElement && readUnconverted(image, width, height)) || readThroughCanvas(image, width, height);
  return { width, height, data: premultiply(data) };
}
