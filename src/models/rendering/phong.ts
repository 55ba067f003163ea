// Per-pixel Phong lighting in AGAL 1, short enough for every profile. Lights are worked on side by side, one a lane.

export const MAX_LIGHTS = 4;

/** The first register of each run of vertex constants. */
export const VERTEX = { clip: 0, world: 4, normal: 8, uvTransform: 12 } as const;

/** The first register of each run of fragment constants. Those from `diffuse` on belong to the material. */
export const FRAGMENT = {
  eye: 0,
  ambientLight: 1,
  /** Zero, a tiny number, and the alpha below which a pixel is dropped. */
  numbers: 2,
  /** A row each for red, green and blue. */
  lightColors: 3,
  /** A position with w = 1, or the direction towards the light with w = 0. */
  lights: 6,
  /** With opacity in w. */
  diffuse: 10,
  /** With shininess in w. */
  specular: 11,
  ambient: 12,
  emissive: 13,
} as const;

export const PHONG_VERTEX = `
  m44 op, va0, vc${VERTEX.clip}
  m44 v0, va0, vc${VERTEX.world}
  m44 v1, va1, vc${VERTEX.normal}
  mul vt0, va2.xyxy, vc${VERTEX.uvTransform}.xyxy
  add v2, vt0, vc${VERTEX.uvTransform}.zwzw
  mov v3, va3`;

function lightAngles(light: number): string {
  const [register, lane] = [`fc${FRAGMENT.lights + light}`, 'xyzw'[light]];
  return `
    mul ft2, v0, ${register}.w
    sub ft2, ${register}, ft2
    nrm ft2.xyz, ft2.xyz
    dp3 ft3.${lane}, ft2.xyz, ft0.xyz
    dp3 ft4.${lane}, ft2.xyz, ft1.xyz`;
}

/** Writes premultiplied colour. */
export function phongFragment(lightCount: number, textured: boolean): string {
  const { eye, ambientLight, numbers, lightColors, diffuse, specular, ambient, emissive } = FRAGMENT;
  return `
    // ft0 is the normal, and ft1 the line of sight mirrored in the surface.
    nrm ft0.xyz, v1.xyz
    sub ft1, v0, fc${eye}
    nrm ft1.xyz, ft1.xyz
    dp3 ft2, ft1.xyz, ft0.xyz
    add ft2, ft2, ft2
    mul ft2.xyz, ft2.xyz, ft0.xyz
    sub ft1.xyz, ft1.xyz, ft2.xyz

    // ft3 is each light's diffuse strength, and ft4 its highlight, which it has only on the side that it lights.
    mov ft3, fc${numbers}.x
    mov ft4, fc${numbers}.x
    ${Array.from({ length: lightCount }, (_, light) => lightAngles(light)).join('')}
    sat ft3, ft3
    max ft4, ft4, fc${numbers}.y
    pow ft4, ft4, fc${specular}.w
    slt ft2, fc${numbers}.x, ft3
    mul ft4, ft4, ft2

    // ft5 is the surface's colour, and ft0 the light that it gives off.
    ${textured ? 'tex ft5, v2, fs0 <2d, linear, miplinear>\nmul ft5, ft5, v3' : 'mov ft5, v3'}
    m34 ft0.xyz, ft3, fc${lightColors}
    mul ft0.xyz, ft0.xyz, fc${diffuse}.xyz
    mov ft1, fc${ambientLight}
    mul ft1, ft1, fc${ambient}
    add ft1, ft1, fc${emissive}
    add ft0.xyz, ft0.xyz, ft1.xyz
    mul ft5.xyz, ft5.xyz, ft0.xyz

    m34 ft1.xyz, ft4, fc${lightColors}
    mul ft1, ft1, fc${specular}
    mul ft1, ft1, ft5.w
    add ft5.xyz, ft5.xyz, ft1.xyz
    min ft5, ft5, ft5.w
    ${textured ? `sub ft1, ft5.w, fc${numbers}.z\nkil ft1.x` : ''}
    mul oc, ft5, fc${diffuse}.w`;
}
