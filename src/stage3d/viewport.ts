// Where a Stage3D shows. A canvas that gave one kind of context never gives another, so each context gets its own.
import type { Surface } from '../backend/backend.ts';
import { invalidParameter, show } from '../foundation/arguments.ts';

export interface Viewport {
  readonly element: HTMLElement | null;
  /** A surface for a back end that may or may not come to be used. */
  createSurface(): Surface | null;
  /** The surface of the current context. */
  show(surface: Surface | null): void;
  resize(width: number, height: number): void;
  place(x: number, y: number, visible: boolean): void;
  presented(): void;
  dispose(): void;
}

export function createViewport(parent: HTMLElement | OffscreenCanvas | null, transparent: boolean): Viewport {
  if (parent === null) return new NoViewport();
  if (typeof OffscreenCanvas === 'function' && parent instanceof OffscreenCanvas) {
    return new CopyingViewport(parent, transparent);
  }
  const element = parent as HTMLElement;
  if (typeof element.appendChild === 'function' && element.localName !== 'canvas') {
    return new PageViewport(element, transparent);
  }
  throw invalidParameter(
    `parent is ${show(parent)}. Pass an element to add a canvas to, an OffscreenCanvas, or nothing.`,
  );
}

class NoViewport implements Viewport {
  readonly element = null;

  createSurface(): Surface | null {
    return null;
  }

  show(_surface: Surface | null): void {}
  resize(): void {}
  place(): void {}
  presented(): void {}
  dispose(): void {}
}

/** Copies each frame to the caller's canvas, which so outlives any change of back end. */
class CopyingViewport extends NoViewport {
  readonly #output: OffscreenCanvasRenderingContext2D;
  readonly #transparent: boolean;
  #surface: Surface | null = null;

  constructor(canvas: OffscreenCanvas, transparent: boolean) {
    super();
    const output = canvas.getContext('2d');
    if (!output) throw invalidParameter('The OffscreenCanvas already has a context that is not 2d. Pass a new one.');
    this.#output = output;
    this.#transparent = transparent;
  }

  override createSurface(): Surface {
    return { canvas: new OffscreenCanvas(1, 1), transparent: this.#transparent };
  }

  override show(surface: Surface | null): void {
    this.#surface = surface;
  }

  override presented(): void {
    const frame = (this.#surface as Surface).canvas;
    const { canvas } = this.#output;
    if (canvas.width !== frame.width) canvas.width = frame.width;
    if (canvas.height !== frame.height) canvas.height = frame.height;
    this.#output.globalCompositeOperation = 'copy';
    this.#output.drawImage(frame, 0, 0);
  }
}

/** A wrapper in the page's flow, to which input and overlays attach, with the current canvas as its first child. */
class PageViewport implements Viewport {
  readonly element: HTMLElement;
  readonly #transparent: boolean;
  #canvas: HTMLCanvasElement | null = null;

  constructor(parent: HTMLElement, transparent: boolean) {
    this.element = parent.appendChild(parent.ownerDocument.createElement('div'));
    this.#transparent = transparent;
    Object.assign(this.element.style, { position: 'relative', flex: 'none', width: '0', height: '0' });
  }

  createSurface(): Surface {
    const canvas = this.element.ownerDocument.createElement('canvas');
    Object.assign(canvas.style, { display: 'block', width: '100%', height: '100%' });
    return { canvas, transparent: this.#transparent };
  }

  show(surface: Surface | null): void {
    this.#canvas?.remove();
    this.#canvas = (surface as Surface).canvas as HTMLCanvasElement;
    this.element.prepend(this.#canvas);
  }

  resize(width: number, height: number): void {
    Object.assign(this.element.style, { width: `${width}px`, height: `${height}px` });
  }

  place(x: number, y: number, visible: boolean): void {
    Object.assign(this.element.style, { left: `${x}px`, top: `${y}px`, visibility: visible ? '' : 'hidden' });
  }

  presented(): void {}

  dispose(): void {
    this.element.remove();
  }
}
