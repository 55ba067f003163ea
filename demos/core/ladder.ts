import { Context3DProfile, type Stage3D } from 'stage3d-webgpu';
import type { Demo } from '../shell/demo.ts';
import { element } from '../shell/dom.ts';
import { lookFrom, orbit } from './support/camera.ts';
import { cube, Mesh } from './support/geometry.ts';
import { LitSurface, tumble } from './support/lit-surface.ts';
import { paint, textureOf, tiles } from './support/pictures.ts';
import { runScene } from './support/run-scene.ts';

const BACKENDS = { webgpu: 'WebGPU', webgl: 'WebGL 2', software: 'Software' };

/** A row for each rung that was tried, from the top of the ladder down. */
function rungsOf({ attempts, context3D: context }: Stage3D): HTMLElement[] {
  const granted = Object.values(BACKENDS).find((name) => context?.driverInfo.startsWith(name));
  const row = (...cells: string[]): HTMLElement => element('tr', {}, ...cells.map((cell) => element('td', {}, cell)));
  return [
    ...attempts.map(({ backend, profile, reason }) => row(BACKENDS[backend], profile, reason)),
    row(`${granted}`, `${context?.profile}`, `Granted: ${context?.driverInfo}`),
  ];
}

const demo: Demo = async (host) => {
  const stage3D = await runScene(host, (context) => {
    const step = new Mesh(context, cube());
    const surface = new LitSurface(context);
    const texture = textureOf(context, paint(256, tiles));
    const profiles = Object.values(Context3DProfile);

    // A step for each profile, and a large one for that which was granted.
    return (time, aspect) => {
      context.clear(0.07, 0.08, 0.12);
      for (const [i, profile] of profiles.entries()) {
        const size = profile === context.profile ? 1 : 0.42;
        const model = tumble(time);
        model.appendScale(size, size, size);
        model.appendTranslation((i - 3) * 1.7 * Math.min(aspect * 0.8, 1), (3 - i) * (aspect > 1 ? 1.1 : 1.6), 0);
        surface.draw(step, texture, model, lookFrom(orbit(0, 26, 0), aspect, undefined, 0.42));
      }
    };
  });

  const rows = element('tbody', {}, ...rungsOf(stage3D));
  const heads = ['Back end', 'Profile', 'Outcome'].map((title) => element('th', {}, title));
  host.panel.append(element('table', {}, element('thead', {}, element('tr', {}, ...heads)), rows));
  stage3D.addEventListener('context3DCreate', () => rows.replaceChildren(...rungsOf(stage3D)));
};

export default demo;
