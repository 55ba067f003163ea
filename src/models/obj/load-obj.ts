import { show } from '../../foundation/arguments.ts';
import { messageOf } from '../../foundation/errors.ts';
import { BitmapData } from '../../foundation/image/bitmap-data.ts';
import { nameOfSource, readSource, type Source } from '../../foundation/loading/read-source.ts';
import { TimeSlices } from '../../foundation/loading/time-slices.ts';
import type { Material, Model, TextureMap } from '../model.ts';
import { CompanionFiles, type ModelFiles } from './companion-files.ts';
import { assignMaterials, buildMeshes, finishModel, parseMtl, readGeometry, type Steps } from './parse-obj.ts';
import type { ObjOptions } from './text.ts';

export interface LoadObjOptions extends ObjOptions {
  /** The MTL files and textures. What is not among them is looked for beside the OBJ file, if that has an address. */
  files?: ModelFiles;
  /** Gets the share of the work that is done, rising to 1. */
  onProgress?: (ratio: number) => void;
  /** Cancels the load, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Where each stage starts and ends in the whole. */
const STAGES = { download: [0, 0.3], read: [0.3, 0.7], build: [0.7, 0.85], textures: [0.85, 1] } as const;
const PARALLEL_TEXTURES = 6;

class ObjLoad {
  private readonly warnings: string[] = [];
  private readonly files: CompanionFiles;
  /** The MTL file that each material is in. */
  private readonly places = new Map<Material, string[]>();

  constructor(
    private readonly source: Source,
    private readonly options: LoadObjOptions,
  ) {
    this.files = new CompanionFiles(source, options.files, options.signal);
  }

  async run(): Promise<Model> {
    const { source, options, warnings } = this;
    const onProgress = (loaded: number, total: number) => total > 0 && this.report('download', loaded / total);
    const bytes = await readSource(source, { signal: options.signal, onProgress });
    const geometry = await this.runSteps('read', readGeometry(bytes, nameOfSource(source), options, warnings));
    let allFound = true;
    for (const file of geometry.materialFiles) allFound = (await this.loadMaterials(file)) && allFound;
    const { materials, warning } = assignMaterials(geometry, [...this.places.keys()]);
    if (warning && allFound) warnings.push(warning);
    const meshes = await this.runSteps('build', buildMeshes(geometry, materials));
    await this.loadTextures(new Set(materials));
    this.report('textures', 1);
    return finishModel(meshes, warnings, options);
  }

  private report(stage: keyof typeof STAGES, share: number): void {
    const [start, end] = STAGES[stage];
    this.options.signal?.throwIfAborted();
    this.options.onProgress?.(start * (1 - share) + end * share);
  }

  private async runSteps<Result>(stage: keyof typeof STAGES, steps: Steps<Result>): Promise<Result> {
    const slices = new TimeSlices();
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (!slices.isUsedUp) continue;
      this.report(stage, step.value);
      await slices.pause();
    }
  }

  private warnOfMissing(file: string, remedy: string, error: unknown): null {
    this.options.signal?.throwIfAborted();
    this.warnings.push(`${show(file)} could not be loaded, so ${remedy}. ${messageOf(error)}`);
    return null;
  }

  private async loadMaterials(file: string): Promise<boolean> {
    const found = await this.files
      .read(file)
      .catch((error) => this.warnOfMissing(file, 'a default material stands in', error));
    if (!found) return false;
    for (const material of parseMtl(found.bytes, file, this.options)) this.places.set(material, found.place);
    return true;
  }

  private async loadTextures(materials: Iterable<Material>): Promise<void> {
    const pictures = new Map<string, { file: string; place: string[]; maps: TextureMap[] }>();
    for (const material of materials) {
      const [map, place = []] = [material.diffuseMap, this.places.get(material)];
      if (!map) continue;
      const key = [...place.slice(0, -1), map.file].join('/');
      if (!pictures.has(key)) pictures.set(key, { file: map.file, place, maps: [] });
      pictures.get(key)?.maps.push(map);
    }
    const queue = pictures.values();
    let loaded = 0;
    const work = async () => {
      for (const { file, place, maps } of queue) {
        const image = await this.files
          .read(file, place)
          .then(({ bytes }) => BitmapData.load(bytes))
          .catch((error) => this.warnOfMissing(file, 'plain colour stands in', error));
        for (const map of maps) map.image = image;
        this.report('textures', ++loaded / pictures.size);
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_TEXTURES }, work));
  }
}

/**
 * Loads an OBJ file with its MTL files and diffuse maps, without blocking the page. As with `BitmapData.load`, a string
 * is a URL or, in Node, a path. An MTL file or texture that cannot be loaded gives one warning and no error.
 */
export async function loadObj(source: Source, options: LoadObjOptions = {}): Promise<Model> {
  return new ObjLoad(source, options).run();
}
