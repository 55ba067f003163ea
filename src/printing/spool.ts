import { invalidParameter, outOfBounds, requireInstance, show } from '../foundation/arguments.ts';
import { Rectangle } from '../foundation/geom/rectangle.ts';
import { MovieClip } from '../scene/display/movie-clip.ts';
import { DisplayObject, validateTree } from '../scene/tree/display-object.ts';
import { NODE } from '../scene/tree/node.ts';
import { FontStore } from './capture/font-store.ts';
import type { Stores } from './capture/placement.ts';
import { Rasterizer } from './capture/rasterizer.ts';
import { TextureStore } from './capture/texture-store.ts';
import { Composer, type PageRequest } from './compose.ts';
import { ImageStore } from './pdf/images.ts';
import type { PdfPage } from './pdf/objects.ts';

function checkPrintArea(printArea: Readonly<Rectangle>): void {
  requireInstance(printArea, Rectangle, 'printArea', 'a Rectangle or null');
  const { x, y, width, height } = printArea;
  if (width > 0 && height > 0 && Number.isFinite(x + y + width + height)) return;
  throw invalidParameter(`printArea is ${printArea}. It needs a finite place and a size above 0.`);
}

/** Shows another frame's texture for a moment. The playhead stays, so no time is lost and no action runs. */
function atFrame<T>(sprite: DisplayObject, frameNum: number, capture: () => T): T {
  if (frameNum === 0 || !(sprite instanceof MovieClip)) return capture();
  const { texture, pivotX, pivotY, numFrames } = sprite;
  if (!(Number.isInteger(frameNum) && frameNum >= 1 && frameNum <= numFrames)) {
    throw outOfBounds(`frameNum is ${show(frameNum)}. Use 1 to ${numFrames}, or 0 for the current frame.`);
  }
  try {
    sprite.texture = sprite.getFrameTexture(frameNum - 1);
    return capture();
  } finally {
    Object.assign(sprite, { texture, pivotX, pivotY });
  }
}

/** The captured pages of a job, with the images and fonts that they share. Nothing in it refers to a sprite. */
export class Spool {
  readonly pages: PdfPage[] = [];
  readonly images = new ImageStore();
  readonly #stores: Stores;

  constructor() {
    const { images } = this;
    const rasterizer = new Rasterizer();
    this.#stores = { fonts: new FontStore(), images, textures: new TextureStore(images, rasterizer), rasterizer };
  }

  /** Adds all of the sprite's pages or, if it throws, none. */
  add(request: PageRequest, frameNum: number): void {
    const { sprite, printArea } = request;
    requireInstance(sprite, DisplayObject, 'sprite', 'a display object');
    if (printArea) checkPrintArea(printArea);
    validateTree(sprite[NODE]);
    const composer = new Composer(request, this.#stores);
    for (const page of atFrame(sprite, frameNum, () => composer.compose())) this.pages.push(page);
  }

  /** Frees what only capturing and drawing need. Further pages can still be added. */
  rest(): void {
    this.#stores.rasterizer.release();
  }
}
