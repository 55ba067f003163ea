import { AGALMiniAssembler, Vector3D } from 'stage3d-webgpu';
import type { Demo } from '../shell/demo.ts';
import { element } from '../shell/dom.ts';
import { lookFrom, orbit } from './support/camera.ts';
import { cube, Mesh } from './support/geometry.ts';
import { mix, paint } from './support/pictures.ts';
import { runScene } from './support/run-scene.ts';

const SIDE = 50;

// va2 is the pillar's place in the field, which steps once an instance.
const VERTEX = `
  mul vt0, va2.xyxy, vc4.x
  add vt0, vt0, vc4.yzyz                           // the waves drift
  tld vt1, vt0, vs0 <2d, linear, repeat, mipnone>  // the colour, whose red is also the height
  mul vt2, va0, vc5
  add vt2.y, vt2.y, vc5.y
  mul vt2.y, vt2.y, vt1.x
  add vt2.xz, vt2.xxzz, va2.xxyy
  m44 op, vt2, vc0
  dp3 vt3, va1, vc6
  add vt3, vt3, vc6.w
  mul v0, vt1, vt3`;

function waves(u: number, v: number): ReturnType<typeof mix> {
  const [x, y] = [u * 2 * Math.PI, v * 2 * Math.PI];
  const height = 0.5 + 0.3 * Math.sin(2 * x + Math.sin(y)) * Math.cos(2 * y) + 0.2 * Math.sin(x - 3 * y);
  return mix(mix([20, 70, 190], [150, 90, 210], height * 2), [255, 196, 110], height * 2 - 1);
}

const demo: Demo = async (host) => {
  const wireframe = element('input', { type: 'checkbox' });
  host.panel.append(element('label', {}, wireframe, 'Wireframe'));

  await runScene(host, (context) => {
    if (context.limits.vertexSamplers === 0) {
      const need = 'This demo needs the enhanced profile, the only one in which a vertex program can read a texture.';
      throw new Error(`${need} This context has ${context.profile}.`);
    }
    const pillar = new Mesh(context, cube());
    const places = context.createVertexBufferForInstances(SIDE * SIDE, 2, 1);
    const centred = (step: number): number => step - (SIDE - 1) / 2;
    const coordinates = Array.from({ length: SIDE * SIDE }, (_, i) => [
      centred(i % SIDE),
      centred(Math.floor(i / SIDE)),
    ]);
    places.uploadFromVector(coordinates.flat(), 0, SIDE * SIDE);
    pillar.bind(2);
    context.setVertexBufferAt(2, places, 0, 'float2');
    // A GPU may filter bytes to the nearest byte, which would move a pillar's top by a good part of a pixel.
    const heights = context.createTexture(128, 128, 'rgbaHalfFloat', false);
    heights.uploadFromBitmapData(paint(128, waves));
    context.setTextureAt(0, heights);
    context.setProgram(new AGALMiniAssembler().assemble2(context, 4, VERTEX, 'mov oc, v0'));
    context.setProgramConstantsFromVector('vertex', 5, [0.42, 4, 0.42, 1, -0.12, 0.42, -0.05, 0.58]);
    context.setCulling('back');

    return (time, aspect) => {
      const camera = lookFrom(orbit(0.5 + time * 0.08, 54, 36), aspect, new Vector3D(0, -3, 0));
      context.setProgramConstantsFromMatrix('vertex', 0, camera, true);
      context.setProgramConstantsFromVector('vertex', 4, [1 / SIDE, time * 0.05, time * 0.03, 0]);
      context.setFillMode(wireframe.checked ? 'wireframe' : 'solid');
      context.clear(0.07, 0.08, 0.12);
      context.drawTrianglesInstanced(pillar.indices, SIDE * SIDE);
    };
  });
};

export default demo;
