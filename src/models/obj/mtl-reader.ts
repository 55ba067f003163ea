// The statements of an MTL file.
import { defaultMaterial, type Material, type Rgb } from '../model.ts';
import type { Scanner } from './scanner.ts';
import { nameFrom, type ObjOptions } from './text.ts';
import { readTextureMap } from './texture-statement.ts';

const COLORS = ['ka', 'kd', 'ks', 'ke'];
const SCALARS = ['ns', 'd', 'tr', 'illum'];
const MAPS = /^(map_\w+|bump|disp|decal|refl|norm)$/;

/** One material's statements, by keyword. Their order does not matter, so they are applied together. */
interface Definition {
  readonly material: Material;
  readonly numbers: Map<string, number[]>;
}

function readNumbers(scanner: Scanner, keyword: string): number[] | null {
  const numbers: number[] = [];
  while (scanner.nextField()) {
    const start = scanner.at;
    const word = scanner.word().toLowerCase();
    if (word === 'spectral') return null;
    if (word === 'xyz' || word === '-halo') continue;
    scanner.at = start;
    numbers.push(scanner.number());
  }
  const isColor = COLORS.includes(keyword);
  // Some tools add an alpha to a colour, or give a scalar for each channel.
  if (numbers.length === 1 || numbers.length === 3 || (isColor && numbers.length === 4)) return numbers;
  throw scanner.fault(`${keyword} takes ${isColor ? '3 numbers' : 'a number'}, but there are ${numbers.length}`);
}

function apply({ material, numbers }: Definition, { trMeans }: ObjOptions): Material {
  const color = (keyword: string, fallback: Rgb): Rgb => {
    const [red, green = red, blue = red] = numbers.get(keyword) ?? fallback;
    return [red, green, blue];
  };
  const [shininess = material.shininess, d, tr, illum = 2] = SCALARS.map((keyword) => numbers.get(keyword)?.[0]);
  const opacity = d ?? (tr === undefined ? 1 : trMeans === 'opaque' ? tr : 1 - tr);
  // Maya writes a black Kd beside every map, by which it means that the map alone gives the colour.
  const isMapAlone = material.diffuseMap && color('kd', [0, 0, 0]).every((channel) => channel === 0);
  const diffuse: Rgb = isMapAlone ? [1, 1, 1] : color('kd', material.diffuse);
  return {
    ...material,
    diffuse,
    ambient: color('ka', diffuse),
    // The first two illumination models have no highlight, and one of exponent 0 would whiten the whole surface.
    specular: illum < 2 || shininess <= 0 ? material.specular : color('ks', material.specular),
    emissive: color('ke', material.emissive),
    shininess,
    opacity: Math.max(0, Math.min(1, opacity)),
  };
}

/** Statements that have no bearing on Phong lighting are passed over. */
export function readMaterials(scanner: Scanner, options: ObjOptions): Material[] {
  const definitions: Definition[] = [];
  for (; !scanner.done; scanner.nextLine()) {
    if (!scanner.nextField()) continue;
    const keyword = scanner.word().toLowerCase();
    const current = definitions.at(-1);
    if (keyword === 'newmtl') {
      definitions.push({ material: defaultMaterial(nameFrom(scanner.text())), numbers: new Map() });
    } else if (current && MAPS.test(keyword)) {
      const map = readTextureMap(scanner.text(), (cause) => scanner.fault(cause));
      if (keyword === 'map_kd') current.material.diffuseMap = map;
      else if (map) current.material.otherMaps.set(keyword, map);
    } else if (current && (COLORS.includes(keyword) || SCALARS.includes(keyword))) {
      const numbers = readNumbers(scanner, keyword);
      if (numbers) current.numbers.set(keyword, numbers);
    }
  }
  return definitions.map((definition) => apply(definition, options));
}
