import type { Context3D } from '../../context3d/context3d.ts';
import type { BitmapData } from '../../foundation/image/bitmap-data.ts';
import type { Program3D } from '../../resources/program3d.ts';
import { AGALMiniAssembler } from '../../translate/agal/assembler.ts';
import type { Material } from '../model.ts';
import { createDiffuseTexture, type DiffuseTexture } from './diffuse-texture.ts';
import { FRAGMENT, PHONG_VERTEX, phongFragment, VERTEX } from './phong.ts';

/** Sets a material's program, texture and constants on a context, and owns those programs and textures. */
export class MaterialBinder {
  private readonly programs = new Map<number, Program3D>();
  private readonly textures = new Map<BitmapData, DiffuseTexture>();
  private readonly constants = new Float32Array(16);

  constructor(private readonly context: Context3D) {}

  isSeeThrough({ opacity, diffuseMap }: Material): boolean {
    return opacity < 1 || (diffuseMap?.image ? this.textureOf(diffuseMap.image).hasAlpha : false);
  }

  bind(material: Material, lightCount: number): void {
    const { context, constants } = this;
    const { diffuseMap: map, ambient, diffuse } = material;
    context.setProgram(this.programFor(lightCount, Boolean(map?.image)));
    context.setTextureAt(0, map?.image ? this.textureOf(map.image).texture : null);
    if (map?.image) context.setSamplerStateAt(0, map.clamp ? 'clamp' : 'repeat', 'linear', 'miplinear');

    // OBJ's v runs up the picture, and Stage3D's down.
    constants[0] = map?.scale[0] ?? 1;
    constants[1] = -(map?.scale[1] ?? 1);
    constants[2] = map?.offset[0] ?? 0;
    constants[3] = 1 - (map?.offset[1] ?? 0);
    context.setProgramConstantsFromVector('vertex', VERTEX.uvTransform, constants, 1);

    constants.set(diffuse);
    constants[3] = material.opacity;
    constants.set(material.specular, 4);
    constants[7] = Math.max(1, material.shininess);
    // Blender gives every material a white ambient colour, which would turn all shadows grey.
    constants.set(ambient[0] === 1 && ambient[1] === 1 && ambient[2] === 1 ? diffuse : ambient, 8);
    constants.set(material.emissive, 12);
    context.setProgramConstantsFromVector('fragment', FRAGMENT.diffuse, constants);
  }

  /** Frees the textures that none of `materials` uses. */
  keepOnly(materials: readonly Material[]): void {
    const used = new Set(materials.map(({ diffuseMap }) => diffuseMap?.image));
    for (const [image, { texture }] of this.textures) {
      if (used.has(image)) continue;
      texture.dispose();
      this.textures.delete(image);
    }
  }

  dispose(): void {
    this.keepOnly([]);
    for (const program of this.programs.values()) program.dispose();
    this.programs.clear();
  }

  private textureOf(image: BitmapData): DiffuseTexture {
    const texture = this.textures.get(image) ?? createDiffuseTexture(this.context, image);
    this.textures.set(image, texture);
    return texture;
  }

  private programFor(lightCount: number, textured: boolean): Program3D {
    const key = 2 * lightCount + Number(textured);
    const program =
      this.programs.get(key) ??
      new AGALMiniAssembler().assemble2(this.context, 1, PHONG_VERTEX, phongFragment(lightCount, textured));
    this.programs.set(key, program);
    return program;
  }
}
