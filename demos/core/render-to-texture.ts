import type { Demo } from '../shell/demo.ts';
import { lookFrom, orbit } from './support/camera.ts';
import { cube, knot, Mesh } from './support/geometry.ts';
import { LitSurface, tumble } from './support/lit-surface.ts';
import { paint, sunsetBands, textureOf } from './support/pictures.ts';
import { runScene } from './support/run-scene.ts';

const demo: Demo = async (host) => {
  await runScene(host, (context) => {
    const surface = new LitSurface(context);
    const [box, sculpture] = [cube(), knot()].map((geometry) => new Mesh(context, geometry));
    const banded = textureOf(context, paint(256, sunsetBands));
    const screen = context.createTexture(512, 512, 'bgra', true);
    context.setCulling('back');

    return (time, aspect) => {
      // The texture gets a depth buffer and antialiasing of its own, and its mip levels follow by themselves.
      context.setRenderToTexture(screen, true, 4);
      context.clear(0.2, 0.36, 0.74);
      surface.draw(sculpture, banded, tumble(time * 2 - 1.5), lookFrom(orbit(0, 4.6, 0), 1));

      context.setRenderToBackBuffer();
      context.clear(0.07, 0.08, 0.12);
      surface.draw(box, screen, tumble(time), lookFrom(orbit(0, 5, 0), aspect));
    };
  });
};

export default demo;
