import { AGALMiniAssembler } from 'stage3d-webgpu';
import type { Demo } from '../shell/demo.ts';
import { lookFrom, orbit } from './support/camera.ts';
import { cube, knot, Mesh } from './support/geometry.ts';
import { tumble } from './support/lit-surface.ts';
import { skyFaces } from './support/pictures.ts';
import { runScene } from './support/run-scene.ts';

const SKY_VERTEX = `
  add vt0, va0, vc8  // the box goes wherever the eye does
  m44 op, vt0, vc0
  mov v0, va0`;
const SKY_FRAGMENT = 'tex oc, v0, fs0 <cube, linear, clamp, mipnone>';

const CHROME_VERTEX = `
  m44 vt0, va0, vc4
  m44 op, vt0, vc0
  sub v0, vt0, vc8   // from the eye to the surface
  m33 vt0.xyz, va1, vc4
  mov v1, vt0.xyzz`;
const CHROME_FRAGMENT = `
  nrm ft0.xyz, v1
  dp3 ft1, v0, ft0.xyz
  add ft1, ft1, ft1
  mul ft1, ft1, ft0.xyz
  sub ft1, v0, ft1   // the reflected ray
  tex ft1, ft1, fs0 <cube, linear, clamp, mipnone>
  mul ft1, ft1, fc0
  add oc, ft1, fc1`;

const demo: Demo = async (host) => {
  const faces = skyFaces(512);
  await runScene(host, (context) => {
    const sky = context.createCubeTexture(512, 'bgra', false);
    for (const [side, face] of faces.entries()) sky.uploadFromBitmapData(face, side);
    const assembler = new AGALMiniAssembler();
    const skyProgram = assembler.assemble2(context, 1, SKY_VERTEX, SKY_FRAGMENT);
    const chromeProgram = assembler.assemble2(context, 1, CHROME_VERTEX, CHROME_FRAGMENT);
    const box = new Mesh(context, cube());
    const sculpture = new Mesh(context, knot());
    context.setTextureAt(0, sky);
    context.setProgramConstantsFromVector('fragment', 0, [1.1, 1.1, 1.1, 1, 0.05, 0.05, 0.07, 0]);

    return (time, aspect) => {
      const eye = orbit(time * 0.15 + 0.2, 5, 0.2);
      context.clear();
      context.setProgramConstantsFromMatrix('vertex', 0, lookFrom(eye, aspect), true);
      context.setProgramConstantsFromMatrix('vertex', 4, tumble(time), true);
      context.setProgramConstantsFromVector('vertex', 8, [eye.x, eye.y, eye.z, 0]);

      context.setProgram(skyProgram);
      context.setDepthTest(false, 'always');
      context.setCulling('front');
      box.draw(1);

      context.setProgram(chromeProgram);
      context.setDepthTest(true, 'less');
      context.setCulling('back');
      sculpture.draw(2);
    };
  });
};

export default demo;
