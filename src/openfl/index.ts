/**
 * Puts this library's `Context3D` under an unmodified OpenFL app.
 * @module openfl
 */
export { installOpenFL } from './install.ts';
export type { OpenFLOptions } from './options.ts';
