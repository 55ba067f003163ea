import { AssetManager, Sound, SoundMixer, SoundTransform } from 'stage3d-webgpu/scene';
import { expect, it, onTestFinished, vi } from 'vitest';
import { wavOf } from '../../tests-render/support/wav-writer.ts';

/** Frames of 128 kbit/s at 44.1 kHz, each of 1,152 samples in 417 bytes, after an ID3 tag of 200 bytes. */
function mp3Of(numFrames: number) {
  const bytes = Buffer.alloc(210 + numFrames * 417);
  bytes.write('ID3\x03\0\0\0\0\x01\x48', 'latin1');
  for (let frame = 0; frame < numFrames; frame++) bytes.writeUInt32BE(0xfffb9000, 210 + frame * 417);
  return bytes;
}

it('knows its length in Node', async () => {
  const [wav, mp3] = await Promise.all([Sound.load(wavOf(0.25)), Sound.load(mp3Of(49))]);
  expect([wav.length, Math.round(mp3.length)]).toEqual([250, 1280]);
});

it('keeps time in silence, loops from its start time, and completes unless it is stopped', async () => {
  const sound = await Sound.load(wavOf(1));
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const channels = [sound.play(400, 3), sound.play(), sound.play(0, Infinity, new SoundTransform(0.5))];
  const completed: number[] = [];
  for (const [i, channel] of channels.entries()) channel.addEventListener('soundComplete', () => completed.push(i));
  vi.advanceTimersByTime(700);
  channels[1].stop();
  expect(channels.map(({ position }) => position)).toEqual([500, 700, 700]);
  vi.advanceTimersByTime(1100);
  expect([completed, ...channels.map(({ position }) => position)]).toEqual([[0], 1000, 700, 800]);
  SoundMixer.stopAll();
  expect([vi.getTimerCount(), channels[2].soundTransform.volume]).toEqual([0, 0.5]);
});

it("sends Flash's events as it loads", async () => {
  const [good, bad] = [new Sound(wavOf(0.5)), new Sound(new File([wavOf(1).slice(0, 30)], 'cut.wav'))];
  const [, text] = await Promise.all([
    new Promise((resolve) => good.addEventListener('complete', resolve)),
    new Promise((resolve) => bad.addEventListener('ioError', (event) => resolve(event.text))),
  ]);
  expect([good.length, text]).toEqual([500, 'Could not read cut.wav: the WAV data is damaged or cut short.']);
});

it('is an asset, and one that will not decode fails alone', async () => {
  const files = { 'step.WAV': wavOf(0.5), 'theme.mp3': '<!doctype html>Not found', 'empty.ogg': '' };
  const assets = new AssetManager().enqueue(Object.entries(files).map(([name, content]) => new File([content], name)));
  assets.enqueueSingle(mp3Of(5), 'nameless');
  const failures = await assets.loadQueue(null, () => {});
  expect(failures.map(({ text }) => text).sort()).toEqual([
    'Could not read empty.ogg: it is empty.',
    'Could not read theme.mp3: it is not a WAV, MP3, Ogg, FLAC, AAC, MP4 or WebM file.',
  ]);
  expect([assets.getSoundNames(), assets.getByteArray('step').length]).toEqual([['nameless', 'step'], 8044]);
  expect([assets.playSound('step', 500).position, assets.playSound('theme')]).toEqual([500, null]);
  assets.removeSound('step');
  expect([assets.getSound('step'), assets.getByteArray('step')]).toEqual([null, null]);
});
