import { type Context3D, Stage3D } from 'stage3d-webgpu';
import type { DemoHost } from '../../shell/demo.ts';

export type Draw = (time: number, aspect: number) => void;

/** Keeps a context at the host's size, and calls `build` for the first one and for each that replaces a lost one. */
export async function runScene(host: DemoHost, build: (context: Context3D) => Draw): Promise<Stage3D> {
  const stage3D = new Stage3D(host.parent);
  host.watch(stage3D);
  let draw: Draw | undefined;
  stage3D.addEventListener('context3DCreate', () => {
    const context = stage3D.context3D as Context3D;
    context.enableErrorChecking = true;
    try {
      draw = build(context);
    } catch (error) {
      // The gallery shows what a frame throws, until another context takes this one's place.
      draw = () => {
        throw error;
      };
    }
  });
  await stage3D.requestContext3D(host.renderMode, host.profile);

  host.onFrame((time) => {
    const context = stage3D.context3D;
    if (!context) return;
    // A back buffer has at least 32 pixels a side.
    const [width, height] = [host.parent.clientWidth, host.parent.clientHeight].map((side) => Math.max(side, 32));
    // This costs nothing while the size stays the same.
    context.configureBackBuffer(width, height, 4, true, true);
    draw?.(time, width / height);
    context.present();
  });
  return stage3D;
}
