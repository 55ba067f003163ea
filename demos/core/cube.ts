import type { Demo } from '../shell/demo.ts';
import { lookFrom, orbit } from './support/camera.ts';
import { cube, Mesh } from './support/geometry.ts';
import { LitSurface, tumble } from './support/lit-surface.ts';
import { paint, textureOf, tiles } from './support/pictures.ts';
import { runScene } from './support/run-scene.ts';

const demo: Demo = async (host) => {
  const picture = paint(512, tiles);
  await runScene(host, (context) => {
    const mesh = new Mesh(context, cube());
    const surface = new LitSurface(context);
    const texture = textureOf(context, picture);
    context.setCulling('back');

    return (time, aspect) => {
      context.clear(0.07, 0.08, 0.12);
      surface.draw(mesh, texture, tumble(time), lookFrom(orbit(0, 5, 0), aspect));
    };
  });
};

export default demo;
