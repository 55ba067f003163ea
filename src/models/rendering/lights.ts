import { invalidParameter } from '../../foundation/arguments.ts';
import type { Vector3D } from '../../foundation/geom/vector3d.ts';
import { FRAGMENT, MAX_LIGHTS } from './phong.ts';

interface LightColor {
  /** `0xRRGGBB`. The default is white. */
  color?: number;
  /** Multiplies the colour. The default is 1. */
  intensity?: number;
}

export interface DirectionalLight extends LightColor {
  /** The way in which the light travels, in the world. */
  direction: Readonly<Vector3D>;
}

/** It does not fade with distance. */
export interface PointLight extends LightColor {
  position: Readonly<Vector3D>;
}

export type Light = DirectionalLight | PointLight;

const TINY = 1e-6;
const LEAST_VISIBLE_ALPHA = 1 / 255;

function channelOf(color: number, channel: number): number {
  return ((color >> (16 - 8 * channel)) & 255) / 255;
}

/** Fills the fragment constants that last for a frame. */
export function writeLighting(
  eye: Readonly<Vector3D>,
  ambientColor: number,
  lights: readonly Light[],
  out: Float32Array,
): void {
  if (lights.length > MAX_LIGHTS)
    throw invalidParameter(`There are ${lights.length} lights. Use at most ${MAX_LIGHTS}.`);
  out.fill(0);
  out.set([eye.x, eye.y, eye.z], 4 * FRAGMENT.eye);
  out.set([0, TINY, LEAST_VISIBLE_ALPHA], 4 * FRAGMENT.numbers);
  for (let c = 0; c < 3; c++) out[4 * FRAGMENT.ambientLight + c] = channelOf(ambientColor, c);
  lights.forEach((light, i) => {
    const { color = 0xffffff, intensity = 1 } = light;
    for (let c = 0; c < 3; c++) out[4 * (FRAGMENT.lightColors + c) + i] = channelOf(color, c) * intensity;
    const isPoint = 'position' in light;
    const vector = isPoint ? light.position : light.direction;
    if (!vector || (!isPoint && !(vector.length > 0))) {
      throw invalidParameter(`Light ${i} needs a position, or a direction that is not zero.`);
    }
    const { x, y, z } = vector;
    out.set(isPoint ? [x, y, z, 1] : [-x, -y, -z, 0], 4 * (FRAGMENT.lights + i));
  });
}
