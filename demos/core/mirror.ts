import { AGALMiniAssembler, Matrix3D, Vector3D } from 'stage3d-webgpu';
import type { Demo } from '../shell/demo.ts';
import { lookFrom, orbit } from './support/camera.ts';
import { cube, disc, knot, Mesh } from './support/geometry.ts';
import { LitSurface } from './support/lit-surface.ts';
import { paint, sunsetBands, textureOf, tiles } from './support/pictures.ts';
import { runScene } from './support/run-scene.ts';

function placed(x: number, y: number, scale: number, degrees: number): Matrix3D {
  const model = new Matrix3D();
  model.appendScale(scale, scale, scale);
  model.appendRotation(degrees, Vector3D.Y_AXIS);
  model.appendTranslation(x, y, 0);
  return model;
}

const demo: Demo = async (host) => {
  await runScene(host, (context) => {
    const surface = new LitSurface(context);
    const glass = new AGALMiniAssembler().assemble2(context, 1, 'm44 op, va0, vc0', 'mov oc, fc0');
    const [floor, box, sculpture] = [disc(3), cube(), knot()].map((geometry) => new Mesh(context, geometry));
    const [tiled, banded] = [tiles, sunsetBands].map((colorAt) => textureOf(context, paint(256, colorAt)));

    function drawObjects(time: number, camera: Matrix3D): void {
      surface.draw(box, tiled, placed(-1.35, 0.7, 0.7, time * 25), camera);
      surface.draw(sculpture, banded, placed(1.15, 1.4, 0.85, time * -30), camera);
    }

    function drawFloor(camera: Matrix3D, color: number[]): void {
      context.setProgram(glass);
      context.setProgramConstantsFromMatrix('vertex', 0, camera, true);
      context.setProgramConstantsFromVector('fragment', 0, color);
      floor.draw(1);
    }

    return (time, aspect) => {
      const camera = lookFrom(orbit(0, 7.2, 3), aspect, new Vector3D(0, 0.3, 0));
      const reflected = camera.clone();
      reflected.prependScale(1, -1, 1);
      context.clear(0.07, 0.08, 0.12);

      // Mark the floor's pixels with a 1.
      context.setStencilReferenceValue(1);
      context.setStencilActions('frontAndBack', 'always', 'set');
      context.setDepthTest(false, 'always');
      context.setCulling('none');
      drawFloor(camera, [0.16, 0.2, 0.3, 1]);

      // Draw the mirror image on those pixels only. Mirroring turns front faces into back faces.
      context.setStencilActions('frontAndBack', 'equal');
      context.setDepthTest(true, 'less');
      context.setCulling('front');
      drawObjects(time, reflected);

      // Tint it, and stand the real objects on it.
      context.setStencilActions();
      context.setCulling('none');
      context.setBlendFactors('sourceAlpha', 'oneMinusSourceAlpha');
      drawFloor(camera, [0.2, 0.27, 0.42, 0.55]);
      context.setBlendFactors('one', 'zero');
      context.setCulling('back');
      drawObjects(time, camera);
    };
  });
};

export default demo;
