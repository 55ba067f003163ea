import { requireEnum } from '../../foundation/arguments.ts';
import { Matrix } from '../../foundation/geom/matrix.ts';
import { Rectangle } from '../../foundation/geom/rectangle.ts';
import type { Painter } from '../rendering/painter.ts';
import { fitStage, type Size, StageAlign, StageScaleMode } from './fit.ts';
import { checkedPositive, type StageOptions } from './stage-options.ts';

/** The sizes of a stage: in points, in the CSS pixels of its view, and in the pixels of its back buffer. */
export class StageView {
  /** What the app asked for. A side that is undefined follows the view. */
  width: number | undefined;
  height: number | undefined;
  scaleMode: StageScaleMode;
  align: StageAlign;
  antiAlias: number;
  fixedPixelRatio: number | undefined;
  /** The size of a view that has no element to measure. */
  given: Size | null = null;
  stageSize: Size = { width: 800, height: 600 };
  viewSize: Size = this.stageSize;
  toView = new Matrix();
  pixelRatio = 1;
  pixelSize: Size = this.stageSize;
  /** The wrapper, which holds the canvases and takes the input. */
  readonly element: HTMLElement | null = null;
  readonly #observer: ResizeObserver | null = null;
  #screenRatio = 1;

  constructor(options: StageOptions, onResize: () => void) {
    const { parent, width, height, pixelRatio, scaleMode = 'noScale', align = '' } = options;
    requireEnum(scaleMode, StageScaleMode, 'scaleMode');
    requireEnum(align, StageAlign, 'align');
    this.width = width === undefined ? width : checkedPositive(width, 'width');
    this.height = height === undefined ? height : checkedPositive(height, 'height');
    this.fixedPixelRatio = pixelRatio === undefined ? pixelRatio : checkedPositive(pixelRatio, 'pixelRatio', 16);
    this.scaleMode = scaleMode;
    this.align = align;
    this.antiAlias = options.antiAlias ?? 0;
    if (options.stage3D) {
      this.element = options.stage3D.element;
    } else if (parent && typeof parent === 'object' && 'appendChild' in parent && parent.localName !== 'canvas') {
      this.element = parent.appendChild(parent.ownerDocument.createElement('div'));
      Object.assign(this.element.style, { position: 'relative', overflow: 'hidden', isolation: 'isolate' });
      this.#observer = new ResizeObserver(onResize);
      this.#observer.observe(this.element);
    } else if (parent && typeof parent === 'object' && 'width' in parent) {
      this.given = { width: width ?? Number(parent.width), height: height ?? (parent as OffscreenCanvas).height };
    }
  }

  /** Whether the view made its element, and so may style it. */
  get ownsElement(): boolean {
    return this.#observer !== null;
  }

  /** Whether something that sends no event has changed since `measure`. */
  isOutdated({ shareContext, context }: Painter): boolean {
    if (!shareContext) return this.#screenRatio !== this.#currentScreenRatio;
    const { width, height } = this.pixelSize;
    return context.backBufferWidth > 0 && (context.backBufferWidth !== width || context.backBufferHeight !== height);
  }

  /** Works every size out again, and configures the back buffer to match. */
  measure(painter: Painter): void {
    const context = painter.contextValid ? painter.context : null;
    const shared = painter.shareContext && context?.backBufferWidth ? context : null;
    this.#screenRatio = this.#currentScreenRatio;
    this.viewSize = this.#measureView(shared && { width: shared.backBufferWidth, height: shared.backBufferHeight });
    const { width, height } = this.viewSize;
    const follows = this.scaleMode === 'noScale' && !painter.shareContext;
    this.stageSize = follows ? this.viewSize : { width: this.width ?? width, height: this.height ?? height };
    this.toView = fitStage(
      this.stageSize,
      this.viewSize,
      shared && this.scaleMode === 'noScale' ? 'exactFit' : this.scaleMode,
      this.align,
    );
    const limits = context ? [context.maxBackBufferWidth / width, context.maxBackBufferHeight / height] : [];
    this.pixelRatio = shared
      ? shared.backBufferWidth / width
      : Math.min(this.fixedPixelRatio ?? this.#screenRatio, ...limits);
    const pixels = (side: number) => Math.max(1, Math.round(side * this.pixelRatio));
    this.pixelSize = { width: pixels(width), height: shared?.backBufferHeight ?? pixels(height) };
    if (!context) return;
    painter.configureBackBuffer(new Rectangle(0, 0, width, height), this.pixelRatio, this.antiAlias, true);
    const canvasBox = painter.stage3D?.element;
    if (canvasBox && !painter.shareContext) {
      const [cssWidth, cssHeight] = [context.backBufferWidth, context.backBufferHeight].map(
        (side) => `${side / this.pixelRatio}px`,
      );
      Object.assign(
        canvasBox.style,
        { width: cssWidth, height: cssHeight },
        this.ownsElement && { position: 'absolute' },
      );
    }
  }

  /** The part of the stage's plane that the back buffer shows, which may be larger than the view. */
  visibleArea({ context, shareContext }: Painter): Rectangle {
    const { a, d, tx, ty } = this.toView;
    const height = shareContext ? this.viewSize.height : context.backBufferHeight / this.pixelRatio;
    return new Rectangle(-tx / a, -ty / d, context.backBufferWidth / this.pixelRatio / a, height / d);
  }

  dispose(): void {
    this.#observer?.disconnect();
    if (this.ownsElement) this.element?.remove();
  }

  get #currentScreenRatio(): number {
    return this.element?.ownerDocument.defaultView?.devicePixelRatio || 1;
  }

  #measureView(backBuffer: Size | null): Size {
    const { element, given } = this;
    const fixed = given ?? (this.scaleMode === 'noScale' ? this : { width: undefined, height: undefined });
    if (element && this.ownsElement) {
      const css = (side: number | undefined) => (side === undefined ? '100%' : `${side}px`);
      Object.assign(element.style, { width: css(fixed.width), height: css(fixed.height), minHeight: '' });
      // A parent that takes its height from its content has none to give.
      if (element.clientWidth > 0 && element.clientHeight === 0) {
        const shape = (this.height ?? 3) / (this.height === undefined ? 4 : (this.width ?? element.clientWidth));
        const isBody = element.parentElement === element.ownerDocument.body;
        element.style.minHeight = isBody ? '100vh' : `${Math.round(element.clientWidth * shape)}px`;
      }
      return {
        width: fixed.width ?? (element.clientWidth || this.viewSize.width),
        height: fixed.height ?? (element.clientHeight || this.viewSize.height),
      };
    }
    if (backBuffer)
      return { width: element?.clientWidth || backBuffer.width, height: element?.clientHeight || backBuffer.height };
    return given ?? { width: this.width ?? 800, height: this.height ?? 600 };
  }
}
