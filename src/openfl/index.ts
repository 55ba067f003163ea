/**
 * Puts this library's `Context3D` under an unmodified OpenFL app.
 * @module stage3d-webgpu/openfl
 */
export { installOpenFL } from './install.ts';
export type { OpenFLOptions } from './options.ts';
