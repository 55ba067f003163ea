import type { VideoTexture } from 'stage3d-webgpu';
import type { Demo } from '../shell/demo.ts';
import { element, StatusLine } from '../shell/dom.ts';
import { lookFrom, orbit } from './support/camera.ts';
import { FilmLeader } from './support/film-leader.ts';
import { cube, Mesh } from './support/geometry.ts';
import { LitSurface, tumble } from './support/lit-surface.ts';
import { runScene } from './support/run-scene.ts';

const CAMERA_FAULTS: Record<string, string> = {
  NotAllowedError: "This page may not use the camera. You can allow it in the browser's settings for this site.",
  NotFoundError: 'No camera was found.',
  NotReadableError: 'The camera did not start. Another program may be using it.',
};

const demo: Demo = async (host) => {
  const leader = new FilmLeader();
  const status = new StatusLine();
  let source: MediaStream | string = leader.stream;
  let texture: VideoTexture;
  let firstFrame: Promise<void> | undefined;
  /** Counts the visitor's choices, since they may make another while the browser asks about the camera. */
  let choices = 0;

  function attach(): void {
    firstFrame = typeof source === 'string' ? texture.attachNetStream(source) : texture.attachCamera(source);
    if (texture.video) texture.video.loop = true;
  }

  /** A texture only lets go of a stream. Stopping the camera is up to whoever started it. */
  function release(old: MediaStream | string): void {
    if (typeof old === 'string') URL.revokeObjectURL(old);
    else if (old !== leader.stream) for (const track of old.getTracks()) track.stop();
  }

  function play(next: MediaStream | string, description: string): void {
    choices++;
    release(source);
    source = next;
    status.say(description);
    attach();
  }

  async function useCamera(): Promise<void> {
    const choice = ++choices;
    try {
      const stream = await navigator.mediaDevices.getUserMedia({ video: true });
      if (choice === choices) play(stream, 'The camera is on.');
      else release(stream);
    } catch (error) {
      status.complain(CAMERA_FAULTS[(error as Error).name] ?? 'This browser offers no camera to this page.');
    }
  }

  const picker = element('input', { type: 'file', accept: 'video/*', hidden: true });
  picker.onchange = () => {
    const file = picker.files?.[0];
    if (file) play(URL.createObjectURL(file), `Playing ${file.name}.`);
    picker.value = '';
  };
  host.panel.append(
    element('button', { onclick: () => play(leader.stream, '') }, 'Play the clip'),
    element('button', { onclick: useCamera }, 'Use my camera'),
    element('button', { onclick: () => picker.click() }, 'Open a video…'),
    picker,
    status.element,
  );

  await runScene(host, (context) => {
    const mesh = new Mesh(context, cube());
    const surface = new LitSurface(context, 'mipnone');
    texture = context.createVideoTexture();
    texture.addEventListener('renderState', (event) => {
      if (event.status !== 'unavailable' || source === leader.stream) return;
      // The failed attachment is still being wound up.
      queueMicrotask(() => {
        play(leader.stream, '');
        status.complain('This browser cannot play that video.');
      });
    });
    // With a listener, an attachment that fails or is overtaken leaves no unhandled rejection.
    texture.addEventListener('error', () => {});
    attach();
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
