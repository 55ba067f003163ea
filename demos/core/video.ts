import type { VideoTexture } from 'stage3d-webgpu';
import type { Demo } from '../shell/demo.ts';
import { element } from '../shell/dom.ts';
import { lookFrom, orbit } from './support/camera.ts';
import { FilmLeader } from './support/film-leader.ts';
import { cube, Mesh } from './support/geometry.ts';
import { LitSurface, tumble } from './support/lit-surface.ts';
import { runScene } from './support/run-scene.ts';

const demo: Demo = async (host) => {
  const leader = new FilmLeader();
  const status = element('p', { role: 'status' });
  let source: MediaStream | string = leader.stream;
  let texture: VideoTexture;
  let firstFrame: Promise<void> | undefined;

  function play(next: MediaStream | string): void {
    source = next;
    status.textContent = '';
    firstFrame = typeof next === 'string' ? texture.attachNetStream(next) : texture.attachCamera(next);
    if (texture.video) texture.video.loop = true;
  }

  const report = (problem: unknown): void => status.replaceChildren(`${problem}`);
  const useCamera = (): unknown => navigator.mediaDevices.getUserMedia({ video: true }).then(play, report);
  const file = element('input', { type: 'file', accept: 'video/*' });
  file.onchange = () => file.files?.[0] && play(URL.createObjectURL(file.files[0]));
  host.panel.append(
    element('button', { onclick: useCamera }, 'Use my camera'),
    element('label', {}, 'Or a file', file),
    status,
  );

  await runScene(host, (context) => {
    const mesh = new Mesh(context, cube());
    const surface = new LitSurface(context, 'mipnone');
    texture = context.createVideoTexture();
    texture.addEventListener('error', (event) => report(event.text));
    play(source);
    context.setCulling('back');

    return (time, aspect) => {
      if (source === leader.stream) leader.draw(time);
      context.clear(0.07, 0.08, 0.12);
      if (texture.videoWidth > 0) surface.draw(mesh, texture, tumble(time), lookFrom(orbit(0, 5, 0), aspect));
    };
  });

  // A canvas's stream sends a frame only when the canvas is drawn on.
  const nudge = setInterval(() => leader.draw(1), 50);
  await firstFrame?.finally(() => clearInterval(nudge));
};

export default demo;
