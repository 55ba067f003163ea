// From text to a model. The long stages are generators of their progress, so that a loader can pause between steps.
import { requireEnum, show } from '../../foundation/arguments.ts';
import type { ByteSource } from '../../foundation/bytes.ts';
import { boundsOf, defaultMaterial, type Material, type Mesh, type Model } from '../model.ts';
import { completeColors, completeNormals } from './attributes.ts';
import { MeshBuilder } from './mesh-builder.ts';
import { readMaterials } from './mtl-reader.ts';
import { ObjReader } from './obj-reader.ts';
import { Scanner } from './scanner.ts';
import type { SourceGeometry } from './source-geometry.ts';
import { asciiCompatible, type ObjOptions, textDecoderFor } from './text.ts';

const BYTES_PER_STEP = 2 ** 18;
const NAMES_IN_A_WARNING = 5;

/** Yields the share of the work that is done, from 0 to 1. */
export type Steps<Result> = Generator<number, Result>;

export function* readGeometry(
  source: string | ByteSource,
  fileName: string,
  options: ObjOptions,
  warnings: string[],
): Steps<SourceGeometry> {
  const bytes = asciiCompatible(source, 'obj');
  const scanner = new Scanner(bytes, fileName, textDecoderFor(options));
  const reader = new ObjReader(scanner, bytes.length);
  while (!scanner.done) {
    reader.read(BYTES_PER_STEP);
    yield Math.min(1, scanner.at / bytes.length);
  }
  return reader.finish(warnings);
}

export function parseMtl(source: string | ByteSource, fileName: string, options: ObjOptions): Material[] {
  requireEnum(options.trMeans ?? 'clear', { clear: 'clear', opaque: 'opaque' }, 'trMeans');
  return readMaterials(new Scanner(asciiCompatible(source, 'mtl'), fileName, textDecoderFor(options)), options);
}

/** The material of each part, and a warning if some are not in `library`. Letter case counts only to tell two apart. */
export function assignMaterials({ parts }: SourceGeometry, library: readonly Material[]) {
  const exact = new Map<string | null, Material>(library.map((material) => [material.name, material]));
  const caseless = new Map(library.map((material) => [material.name.toLowerCase(), material]));
  const missing: string[] = [];
  const materials = parts.map(({ materialName: name }) => {
    let material = exact.get(name) ?? (name === null ? undefined : caseless.get(name.toLowerCase()));
    if (!material) {
      material = defaultMaterial(name ?? '');
      exact.set(name, material);
      if (name !== null) missing.push(name);
    }
    return material;
  });
  const names = missing.slice(0, NAMES_IN_A_WARNING).map(show).join(', ');
  const more = missing.length > NAMES_IN_A_WARNING ? ` and ${missing.length - NAMES_IN_A_WARNING} more` : '';
  return { materials, warning: names && `No MTL file defines ${names}${more}. A default material stands in.` };
}

export function* buildMeshes(geometry: SourceGeometry, materials: readonly Material[]): Steps<Mesh[]> {
  completeNormals(geometry);
  completeColors(geometry);
  const builder = new MeshBuilder(geometry);
  const indexTotal = geometry.corners.length - 2 * geometry.faces.length;
  const meshes: Mesh[] = [];
  let indexCount = 0;
  for (const [i, part] of geometry.parts.entries()) {
    for (const mesh of builder.build(part, materials[i])) {
      meshes.push(mesh);
      indexCount += mesh.indices.length;
      yield indexCount / indexTotal;
    }
  }
  return meshes;
}

export function finishModel(meshes: Mesh[], warnings: string[], { onWarning = console.warn }: ObjOptions): Model {
  if (meshes.length > 0 && meshes.every(({ material }) => material.opacity === 0)) {
    warnings.push(
      'Every material is fully clear. If "Tr 1" means opaque here, as in MeshLab, set trMeans to "opaque".',
    );
  }
  for (const warning of warnings) onWarning(warning);
  const numTriangles = meshes.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  return { numTriangles, meshes, bounds: boundsOf(meshes), warnings };
}

function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/**
 * Reads a Wavefront OBJ file, with its materials if `mtl` is given. It loads nothing: `loadObj` does.
 * There is a mesh for each combination of object, group and material, split further to fit 16-bit indices.
 * A fault in either file throws an `IOError` that names the line.
 */
export function parseObj(obj: string | ByteSource, mtl?: string | ByteSource | null, options: ObjOptions = {}): Model {
  const warnings: string[] = [];
  const library = parseMtl(mtl ?? '', 'the MTL file', options);
  const geometry = runToEnd(readGeometry(obj, 'the OBJ file', options, warnings));
  const { materials, warning } = assignMaterials(geometry, library);
  if (warning) warnings.push(warning);
  return finishModel(runToEnd(buildMeshes(geometry, materials)), warnings, options);
}
