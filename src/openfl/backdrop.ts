// What lies under OpenFL's canvas once that has turned transparent: the stage's colour, and on it each Stage3D.
import type { Stage, Stage3D } from './members.ts';

/** The place of one `Stage3D`. */
export interface Layer {
  readonly element: HTMLElement;
  /** In pixels of OpenFL's canvas. */
  resize(width: number, height: number): void;
  remove(): void;
}

interface Slot {
  readonly stage3D: Stage3D;
  readonly element: HTMLElement;
  /** Holds everything below this layer. */
  readonly below: HTMLElement;
  isUsed: boolean;
  width: number;
  height: number;
}

const FILL = { position: 'absolute', left: '0', top: '0', width: '100%', height: '100%' };

/** Nothing reports a move in the page, and asking for a position makes the browser lay the page out. */
const FRAMES_BETWEEN_MEASUREMENTS = 15;

const backdrops = new WeakMap<Stage, Backdrop>();

/** Throws if OpenFL's canvas would hide the layer. */
export function layerOf(stage3D: Stage3D): Layer {
  const stage = stage3D.__stage;
  if (stage.window.context?.webgl?.getContextAttributes()?.alpha === false) {
    throw new Error("OpenFL's canvas has no alpha channel. Give the window's context a colorDepth of 32.");
  }
  const backdrop = backdrops.get(stage) ?? new Backdrop(stage);
  backdrops.set(stage, backdrop);
  return backdrop.add(stage3D);
}

class Backdrop {
  readonly #stage: Stage;
  /** OpenFL's canvas, or the element of its DOM renderer. */
  readonly #front: HTMLElement;
  readonly #root: HTMLElement;
  readonly #color: HTMLElement;
  readonly #slots: readonly Slot[];
  /** What the app asked for. */
  #isTransparent: boolean;
  readonly #offset = { left: 0, top: 0 };
  #shown = '';
  #frames = 0;
  readonly #observer = new ResizeObserver(() => this.#followFront());
  readonly #onFrame = (): void => this.#update();

  constructor(stage: Stage) {
    const { canvas, div } = stage.window.__backend;
    const front = (canvas ?? div) as HTMLElement;
    const box = (...children: HTMLElement[]): HTMLElement => {
      const element = front.ownerDocument.createElement('div');
      Object.assign(element.style, FILL);
      element.append(...children);
      return element;
    };
    this.#stage = stage;
    this.#front = front;
    this.#root = this.#color = box();
    this.#slots = Array.from(stage.stage3Ds.__array ?? stage.stage3Ds).map((stage3D) => {
      return { stage3D, element: box(), below: box(), isUsed: false, width: 0, height: 0 };
    });
    for (const { element, below } of this.#slots) {
      below.append(this.#root);
      this.#root = box(below, element);
    }
    Object.assign(this.#root.style, { overflow: 'hidden', pointerEvents: 'none' });

    this.#isTransparent = stage.__transparent;
    // Setting the stage's colour assigns to this.
    const set = (value: boolean): void => {
      this.#isTransparent = value;
    };
    Object.defineProperty(stage, '__transparent', { get: () => true, set, configurable: true });
    stage.__renderDirty = true;
    // The page's own size changes with most things that move the canvas.
    for (const element of [front, front.ownerDocument.documentElement]) this.#observer.observe(element);
    stage.addEventListener('exitFrame', this.#onFrame);
  }

  add(stage3D: Stage3D): Layer {
    const slot = this.#slots.find((each) => each.stage3D === stage3D) as Slot;
    const resize = (width: number, height: number): void => {
      Object.assign(slot, { width, height });
      this.#update();
    };
    slot.isUsed = true;
    this.#update();
    return {
      element: slot.element,
      resize,
      remove: () => {
        slot.isUsed = false;
        resize(0, 0);
        if (!this.#slots.some(({ isUsed }) => isUsed)) this.#dispose();
      },
    };
  }

  #dispose(): void {
    const stage = this.#stage;
    backdrops.delete(stage);
    Object.defineProperty(stage, '__transparent', { value: this.#isTransparent, writable: true, configurable: true });
    stage.__renderDirty = true;
    stage.removeEventListener('exitFrame', this.#onFrame);
    this.#observer.disconnect();
    this.#root.remove();
  }

  /** Nothing tells of a change to a `Stage3D`, so each frame looks. */
  #update(): void {
    if (this.#frames++ % FRAMES_BETWEEN_MEASUREMENTS === 0) this.#followFront();
    const front = this.#front as Partial<HTMLCanvasElement>;
    const [width, height] = [front.width ?? this.#front.clientWidth, front.height ?? this.#front.clientHeight];
    const color = this.#isTransparent ? '' : this.#stage.__colorString;
    let shown = `${width} ${height} ${color}`;
    for (const { stage3D, width, height } of this.#slots) {
      shown += width > 0 ? ` ${stage3D.__x} ${stage3D.__y} ${stage3D.visible} ${width} ${height}` : ' none';
    }
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.#color.style.background = color;
    for (const slot of this.#slots) place(slot, width, height);
  }

  #followFront(): void {
    const [front, root, offset] = [this.#front, this.#root, this.#offset];
    if (front.previousSibling !== root) front.before(root);
    offset.left += front.offsetLeft + front.clientLeft - root.offsetLeft;
    offset.top += front.offsetTop + front.clientTop - root.offsetTop;
    const box = { ...offset, width: front.clientWidth, height: front.clientHeight };
    for (const [side, length] of Object.entries(box)) root.style.setProperty(side, `${length}px`);
  }
}

/** OpenFL does not blend a layer with what is below, but replaces that, so each layer cuts a hole of its own size. */
function place({ stage3D, element, below, width, height }: Slot, canvasWidth: number, canvasHeight: number): void {
  const [across, down] = [canvasWidth, canvasHeight].map((whole) => (part: number) => `${(part / whole) * 100}%`);
  const [left, right] = [across(stage3D.__x), across(stage3D.__x + width)];
  const [top, bottom] = [down(stage3D.__y), down(stage3D.__y + height)];
  const isShown = stage3D.visible && width > 0 && height > 0;
  const display = isShown ? '' : 'none';
  Object.assign(element.style, { left, top, width: across(width), height: down(height), display });
  const hole = `${left} ${top}, ${right} ${top}, ${right} ${bottom}, ${left} ${bottom}, ${left} ${top}`;
  below.style.clipPath = isShown ? `polygon(evenodd, 0 0, 100% 0, 100% 100%, 0 100%, 0 0, ${hole})` : '';
}
