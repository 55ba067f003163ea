import { Button, Quad, Sound, SoundTransform, Stage, Texture, TouchEvent, TouchPhase } from 'stage3d-webgpu/scene';
import { wavOf } from '../../../tests-render/support/wav-writer.ts';

// Listens in on what reaches the speakers, one meter for each side.
const meters: AnalyserNode[] = [];
globalThis.AudioContext = class extends AudioContext {
  override get destination(): any {
    const splitter = this.createChannelSplitter(2);
    for (const side of [0, 1])
      meters.push(splitter.connect(new AnalyserNode(this, { fftSize: 32 }), side) as AnalyserNode);
    splitter.connect(super.destination);
    return splitter;
  }
};
const levels = () =>
  meters.map((meter) => {
    const samples = new Float32Array(32);
    meter.getFloatTimeDomainData(samples);
    return Math.round(samples[16] * 100) / 100 + 0;
  });

const stage = await Stage.create({ parent: document.getElementById('holder'), renderMode: 'software' });
const log: string[] = [];
const sheet = stage.addChild(Object.assign(new Quad(150, 100, 0xff0000), { x: 50 }));
sheet.addEventListener(TouchEvent.TOUCH, (event) => {
  const moved = event.getTouches(sheet, TouchPhase.MOVED);
  if (moved.length === 2) log.push(`pinch ${moved.map((touch) => touch.getMovement(sheet).x)}`);
});
stage.addChild(new Button(Texture.fromColor(40, 40, 0x00ff00), 'Go'));
stage.addEventListener('triggered', ({ type }) => log.push(type));

const sound = await Sound.load(wavOf(0.25, 0.5));
const music = sound.play(0, Infinity, new SoundTransform(0.8, 0.5));
Object.assign(globalThis, { Sound, sound, music, levels, log });
setTimeout(() => console.log(`Levels before any gesture: ${levels()}`), 300);
