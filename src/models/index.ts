/**
 * OBJ models, a lit renderer and cameras.
 * @module models
 */
export type { Camera } from './cameras/camera.ts';
export { OrbitCamera } from './cameras/orbit-camera.ts';
export type { Bounds, Material, Mesh, Model, Rgb, TextureMap } from './model.ts';
export type { ModelFiles } from './obj/companion-files.ts';
export { type LoadObjOptions, loadObj } from './obj/load-obj.ts';
export { parseObj } from './obj/parse-obj.ts';
export type { ObjOptions } from './obj/text.ts';
export type { DirectionalLight, Light, PointLight } from './rendering/lights.ts';
export { MeshRenderer } from './rendering/mesh-renderer.ts';
