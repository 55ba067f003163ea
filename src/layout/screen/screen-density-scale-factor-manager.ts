import { invalidParameter, requireInstance, show } from '../../foundation/arguments.ts';
import { Event } from '../../foundation/events/event.ts';
import { Stage } from '../../scene/stage/stage.ts';

/** The density at which a point is one pixel. */
const BASE_DENSITY = 160;
/** Android's ldpi to xxxhdpi. */
const SCALE_FACTORS = [0.75, 1, 1.5, 2, 3, 4];
/** Halfway between the 132 and 264 dots an inch of iPads. */
const RETINA_IPAD_DENSITY = 198;

export interface ScreenDensityOptions {
  /** Dots an inch. A browser does not tell them, so by default they are 160 times the stage's pixel ratio. */
  readonly screenDPI?: number;
  /** By default, what the browser says of itself. */
  readonly isIPad?: boolean;
}

/** Since iPadOS 13 an iPad calls itself a Mac, but no Mac has a touch screen. */
function runsOnIPad(): boolean {
  const { userAgent = '', maxTouchPoints = 0 } = globalThis.navigator ?? {};
  return /iPad/.test(userAgent) || (/Macintosh/.test(userAgent) && maxTouchPoints > 1);
}

/**
 * Sizes a stage so that it fills its view, and its `contentScaleFactor` is that of the screen's density bucket.
 * It follows resizing, rotation and zoom.
 */
export class ScreenDensityScaleFactorManager {
  #updating = false;
  readonly #stage: Stage;
  readonly #options: ScreenDensityOptions;

  constructor(stage: Stage, options: ScreenDensityOptions = {}) {
    this.#stage = stage;
    this.#options = options;
    requireInstance(stage, Stage, 'stage', 'a Stage');
    // Refuses a bad density before the stage is touched.
    void this.scaleFactor;
    // Off screen the view would otherwise shrink with the stage.
    if (!stage.element) stage.setViewSize(stage.viewWidth, stage.viewHeight);
    stage.scaleMode = 'exactFit';
    stage.addEventListener('resize', this.#update, false, Number.MAX_SAFE_INTEGER);
    stage.dispatchEvent(new Event('resize'));
  }

  /** The factor of the nearest bucket. An iPad has 1 or 2, like its native apps. */
  static calculateScaleFactor(screenDPI: number, isIPad = false): number {
    if (!(screenDPI > 0 && screenDPI < Infinity)) {
      throw invalidParameter(`screenDPI is ${show(screenDPI)}. Use a number above 0.`);
    }
    if (isIPad) return screenDPI < RETINA_IPAD_DENSITY ? 1 : 2;
    const distance = (factor: number) => Math.abs(factor * BASE_DENSITY - screenDPI);
    return SCALE_FACTORS.reduce((best, factor) => (distance(factor) <= distance(best) ? factor : best));
  }

  get scaleFactor(): number {
    const { screenDPI = this.#stage.pixelRatio * BASE_DENSITY, isIPad = runsOnIPad() } = this.#options;
    return ScreenDensityScaleFactorManager.calculateScaleFactor(screenDPI, isIPad);
  }

  /** Stops following the screen. The stage keeps its size. */
  dispose(): void {
    this.#stage.removeEventListener('resize', this.#update);
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  readonly #update = (event: Event): void => {
    // The app hears of a resize once, when both sides are right.
    if (this.#updating) {
      event.stopImmediatePropagation();
      return;
    }
    const stage = this.#stage;
    const pointsPerCssPixel = stage.pixelRatio / this.scaleFactor;
    const [width, height] = [stage.viewWidth * pointsPerCssPixel, stage.viewHeight * pointsPerCssPixel];
    this.#updating = true;
    try {
      stage.stageWidth = width;
      stage.stageHeight = height;
    } finally {
      this.#updating = false;
    }
  };
}
