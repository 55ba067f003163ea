import { type Emitter, lanesOf } from './emitter.ts';
import type { Value } from './places.ts';
import { vectorOf } from './types.ts';

const TEXTURE_FUNCTION = /^texture(2D|2DProj|Cube)(Lod|LodEXT)?$/;
const COORDINATES: Readonly<Record<string, RegExp>> = { '2D': /^vec2$/, '2DProj': /^vec[34]$/, Cube: /^vec3$/ };

export const isTextureFunction = (name: string): boolean => TEXTURE_FUNCTION.test(name);

/** Null if no texture function of this name takes these arguments. Only a fragment shader may give a bias. */
export function callTextureFunction(
  code: Emitter,
  name: string,
  values: readonly Value[],
  allowsBias: boolean,
): Value | null {
  const [, shape, takesLevel] = name.match(TEXTURE_FUNCTION) ?? [];
  const [sampler, place, detail] = values;
  if (!shape || !place || values.length > 3 || !COORDINATES[shape].test(place.type.name)) return null;
  if (sampler.type.name !== (shape === 'Cube' ? 'samplerCube' : 'sampler2D')) return null;
  if (detail ? detail.type.name !== 'float' || !(takesLevel || allowsBias) : takesLevel) return null;

  const coordinates =
    shape === '2DProj' ? code.apply('div', place.scalars.slice(0, 2), place.scalars.slice(-1)) : place.scalars;
  const lod = detail && ({ mode: takesLevel ? 'level' : 'bias', value: detail.scalars[0] } as const);
  const result = code.allocate();
  const [chosen] = sampler.scalars;
  if (typeof chosen === 'number') code.sample(result, chosen, coordinates, lod);
  else
    for (const slot of sampler.slots ?? [])
      code.branch('seq', chosen, slot, () => code.sample(result, slot, coordinates, lod));
  return { type: vectorOf('float', 4), scalars: lanesOf(result, 4) };
}
