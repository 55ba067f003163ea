// The members of OpenFL's and Lime's objects that the adapter touches. Those with two underscores are private there.

/** An enum's value: a number in a Haxe build and Flash's string in the npm package. Haxe passes null for none. */
export type Enum = number | string | null | undefined;
export type Optional<T> = T | null | undefined;

/** An array in the npm package, and a wrapper around one in a Haxe build. */
export type Vector = ArrayLike<number> & { readonly __array?: number[] };

export interface ByteArray {
  /** The storage, which may be longer than the array. */
  readonly b: Uint8Array;
  readonly length: number;
}

export interface Matrix3D {
  readonly rawData: Vector;
}

export interface Point {
  __toLimeVector2(): unknown;
}

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  __toLimeRectangle(): unknown;
}

export interface LimeImage {
  readonly __class__: new (buffer: LimeImage['buffer']) => LimeImage;
  /** Reads "DATA" while the bytes are the picture, and "CANVAS" while the canvas or the element is. */
  readonly type: unknown;
  readonly buffer: {
    readonly __class__: new (data: Uint8Array, width: number, height: number) => LimeImage['buffer'];
    readonly width: number;
    readonly height: number;
    readonly data: Optional<Uint8Array>;
    readonly format: number;
    readonly premultiplied: boolean;
    readonly __srcImage: Optional<HTMLImageElement>;
    readonly __srcCanvas: Optional<HTMLCanvasElement>;
  };
  copyPixels(source: LimeImage, rectangle: unknown, point: unknown): void;
}

export interface BitmapData {
  /** Null once it is disposed of. */
  readonly image: Optional<LimeImage>;
}

export interface NetStream {
  readonly __video: HTMLVideoElement;
}

export interface EventDispatcher {
  addEventListener(type: string, listener: () => void): void;
  removeEventListener(type: string, listener: () => void): void;
  hasEventListener(type: string): boolean;
  dispatchEvent(event: object): boolean;
}

export interface Stage extends EventDispatcher {
  readonly stage3Ds: ArrayLike<Stage3D> & { readonly __array?: Stage3D[] };
  readonly window: {
    readonly __scale: number;
    readonly __backend: { readonly canvas: Optional<HTMLCanvasElement>; readonly div: Optional<HTMLElement> };
    readonly context: Optional<{ readonly webgl?: Optional<WebGLRenderingContext> }>;
  };
  readonly __colorString: string;
  __transparent: boolean;
  __renderDirty: boolean;
}

export interface Stage3D extends EventDispatcher {
  context3D: Optional<object>;
  readonly visible: boolean;
  readonly __stage: Stage;
  readonly __x: number;
  readonly __y: number;
  __contextLost: Optional<boolean>;
  __contextRequested: boolean;
  __createContext(): void;
  __dispatchCreate(): void;
  __lostContext(): void;
  __restoreContext(): void;
}
