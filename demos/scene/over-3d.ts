import { Rectangle, Vector3D } from 'stage3d-webgpu';
import { Image, Quad, Sprite, Stage } from 'stage3d-webgpu/scene';
import { lookFrom, orbit } from '../core/support/camera.ts';
import { cube, Mesh } from '../core/support/geometry.ts';
import { LitSurface, tumble } from '../core/support/lit-surface.ts';
import { paint, textureOf, tiles } from '../core/support/pictures.ts';
import { runScene } from '../core/support/run-scene.ts';
import type { Demo } from '../shell/demo.ts';
import { caption, drawn, glow, onLayout, spriteAt } from './support/stage.ts';

const CORNERS = [new Vector3D(1, 1, -1), new Vector3D(-1, -1, -1), new Vector3D(-1, 1, 1)];
const BARS = 36;

const demo: Demo = async (host) => {
  const picture = paint(512, tiles);
  const plate = drawn(32, 32, (pen) => {
    Object.assign(pen, { fillStyle: '#0b0e18cc', strokeStyle: '#ffffff40' });
    pen.roundRect(0.5, 0.5, 31, 31, 10);
    pen.fill();
    pen.stroke();
  });
  const panel = (width: number, height: number): Image =>
    Object.assign(new Image(plate), { scale9Grid: new Rectangle(12, 12, 8, 8), width, height });

  const light = glow(36, '#7df');
  const markers = CORNERS.map(({ x, y, z }) => {
    const marker = new Sprite();
    marker.addChild(Object.assign(new Image(light), { blendMode: 'add' })).alignPivot();
    const label = marker.addChild(spriteAt(-42, -48));
    label.addChild(panel(84, 28));
    label.addChild(caption(`${x}, ${y}, ${z}`, 84)).y = 3;
    return marker;
  });
  const meter = new Sprite();
  meter.addChild(panel(BARS * 8 + 26, 64));
  const bars = Array.from({ length: BARS }, (_, i) => {
    const bar = meter.addChild(Object.assign(new Quad(5, 1, 0x39c2d7), { x: 14 + i * 8, y: 52, pivotY: 1 }));
    for (const top of [0, 1]) bar.setVertexColor(top, 0xffd678);
    return bar;
  });

  let stage: Stage | undefined;
  const stage3D = await runScene(host, (context) => {
    const mesh = new Mesh(context, cube());
    const surface = new LitSurface(context);
    const texture = textureOf(context, picture);

    return (time, aspect) => {
      const [model, camera] = [tumble(time), lookFrom(orbit(0, 5.6, 0), aspect, new Vector3D(0, -0.2, 0))];
      context.clear(0.07, 0.08, 0.12);
      context.setCulling('back');
      surface.draw(mesh, texture, model, camera);

      const { clientWidth: width, clientHeight: height } = host.parent;
      for (const [i, marker] of markers.entries()) {
        const inWorld = model.transformVector(CORNERS[i]);
        const { x, y, w } = camera.transformVector(inWorld);
        Object.assign(marker, { x: ((1 + x / w) * width) / 2, y: ((1 - y / w) * height) / 2, alpha: 1.6 - inWorld.z });
      }
      for (const [i, bar] of bars.entries())
        bar.scaleY = 22 + 11 * Math.sin(time * 2 + i * 0.4) + 7 * Math.sin(i * 1.3 - time * 3);
      // The app has cleared and will present, so the stage only adds its triangles.
      stage?.nextFrame();
    };
  });

  stage = await Stage.create({ stage3D, shareContext: true, pageScrolling: true });
  for (const overlay of [...markers, meter]) stage.addChild(overlay);
  onLayout(stage, (width, height) => Object.assign(meter, { x: (width - meter.width) / 2, y: height - 84 }));
};

export default demo;
