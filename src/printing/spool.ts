import { invalidParameter, outOfBounds, requireInstance, show } from '../foundation/arguments.ts';
import { Rectangle } from '../foundation/geom/rectangle.ts';
import { MovieClip } from '../scene/display/movie-clip.ts';
import { DisplayObject, validateTree } from '../scene/tree/display-object.ts';
import { NODE } from '../scene/tree/node.ts';
import { FontStore } from './capture/font-store.ts';
import type { Stores } from './capture/placement.ts';
import { Rasterizer } from './capture/rasterizer.ts';
import { Recorder } from './capture/recorder.ts';
import { TextureStore } from './capture/texture-store.ts';
import type { PageSetup } from './page-setup.ts';
import { paginate } from './pagination.ts';
import { ImageStore } from './pdf/images.ts';
import type { PdfPage } from './pdf/objects.ts';
import type { PrintJobOptions } from './print-job-options.ts';

const POINTS_PER_INCH = 72;

export interface PageRequest {
  readonly sprite: DisplayObject;
  readonly printArea: Readonly<Rectangle> | null;
  readonly options: Partial<PrintJobOptions>;
  readonly frameNum: number;
  readonly setup: PageSetup;
  readonly resolution: number;
  readonly keepsPictures: boolean;
}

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
    const rasterizer = new Rasterizer(images);
    this.#stores = { fonts: new FontStore(), textures: new TextureStore(images, rasterizer), rasterizer };
  }

  /** Adds all of the sprite's pages or, if it throws, none. */
  add(request: PageRequest): void {
    const { sprite, printArea, frameNum } = request;
    requireInstance(sprite, DisplayObject, 'sprite', 'a display object');
    if (printArea) checkPrintArea(printArea);
    validateTree(sprite[NODE]);
    for (const page of atFrame(sprite, frameNum, () => this.#capture(request))) this.pages.push(page);
  }

  /** Frees what only capturing needs. Further pages can still be added. */
  rest(): void {
    this.#stores.rasterizer.release();
  }

  #capture({ sprite, printArea, options, setup, resolution, keepsPictures }: PageRequest): PdfPage[] {
    const matrix = Object.assign(sprite.transformationMatrix, { tx: 0, ty: 0 });
    const { zoom, grid, sheets } = paginate(sprite, matrix, printArea, setup, options);
    const raster = {
      scale: (zoom * resolution) / POINTS_PER_INCH,
      wholePage: Boolean(options.printAsBitmap),
      keepsPictures,
    };
    const recorder = new Recorder(sprite[NODE], matrix, grid, this.#stores, raster);
    const { width, height } = setup.paperArea;
    return sheets.map((sheet) => {
      const { operators, resources } = recorder.record(sheet);
      return { width, height, operators, resources };
    });
  }
}
