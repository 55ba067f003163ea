export { Endian } from './byte-array.ts';
export type { ByteSource } from './bytes.ts';
export { CompressionAlgorithm } from './compression.ts';
export {
  ArgumentError,
  EOFError,
  FlashError,
  FlashRangeError,
  FlashTypeError,
  IllegalOperationError,
  IOError,
} from './errors.ts';
export { ErrorEvent } from './events/error-event.ts';
export { Event, EventPhase } from './events/event.ts';
export { EventDispatcher } from './events/event-dispatcher.ts';
export { ByteArray } from './full-byte-array.ts';
export { ColorTransform } from './geom/color-transform.ts';
export { Matrix } from './geom/matrix.ts';
export { Matrix3D, type WritableNumbers } from './geom/matrix3d.ts';
export { Orientation3D } from './geom/orientation3d.ts';
export { PerspectiveMatrix3D } from './geom/perspective-matrix3d.ts';
export { Point } from './geom/point.ts';
export { Rectangle } from './geom/rectangle.ts';
export { Vector3D } from './geom/vector3d.ts';
export { getTimer } from './get-timer.ts';
export { BitmapData } from './image/bitmap-data.ts';
export type { BrowserImage } from './image/browser-image.ts';
export { BitmapDataChannel, type ThresholdOperation } from './image/recolor.ts';
export type { ReadOptions, Source } from './loading/read-source.ts';
