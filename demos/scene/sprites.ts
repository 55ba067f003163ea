import { Image, Sprite } from 'stage3d-webgpu/scene';
import type { Demo } from '../shell/demo.ts';
import { select } from '../shell/dom.ts';
import { glow, onLayout, startStage } from './support/stage.ts';

const HUES = [38, 20, 345, 310, 275, 240, 210, 185];
const COUNTS = { 2000: '2,000', 10000: '10,000', 50000: '50,000', 200000: '200,000' };
const SHARES = { 1: 'All', 10: 'One in ten', 100: 'One in a hundred' };

/** A number from 0 to 1 that looks random, and is the same on every run. */
const scatter = (n: number): number => (((Math.sin(n * 12.9898) * 43758.5453) % 1) + 1) % 1;

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x070912, 0, true);
  const textures = HUES.map((hue) => glow(8, `hsl(${hue} 90% 60%)`));
  const galaxy = stage.addChild(Object.assign(new Sprite(), { blendMode: 'add', touchable: false }));
  let stars: { image: Image; radius: number; angle: number }[] = [];
  let stride = 1;

  const move = (time: number, step: number): void => {
    for (let i = 0; i < stars.length; i += step) {
      const { image, radius, angle } = stars[i];
      const turned = angle + time * (0.12 + 6 / (radius + 60));
      image.x = Math.cos(turned) * radius;
      image.y = Math.sin(turned) * radius * 0.72;
    }
  };
  const fill = (count: number): void => {
    galaxy.removeChildren(0, -1, true);
    galaxy.alpha = Math.min(1, (6000 / count) ** 0.6);
    stars = Array.from({ length: count }, (_, i) => {
      const distance = scatter(i + 0.1) ** 0.8;
      const spread = (scatter(i + 0.2) - 0.5) ** 3 * 9 + (scatter(i + 0.6) - 0.5) * 0.5;
      const image = galaxy.addChild(new Image(textures[Math.floor(distance * 6 + scatter(i + 0.3) * 2)]));
      image.pivotX = image.pivotY = 4;
      image.scale = 0.4 + scatter(i + 0.4) ** 6 * 1.4;
      return { image, radius: distance * 380, angle: ((i % 3) * 2 * Math.PI) / 3 - distance * 4.5 + spread };
    });
    move(0, 1);
  };

  fill(10_000);
  onLayout(stage, (width, height) => {
    const upright = height > width;
    const scale = Math.min(Math.max(width, height) / 800, Math.min(width, height) / 600);
    Object.assign(galaxy, { x: width / 2, y: height / 2, scale, rotation: upright ? 1.3 : -0.25 });
  });
  const statistics = { off: 'Hidden', on: 'Shown' };
  host.panel.append(
    select('Sprites', COUNTS, '10000', (count) => fill(Number(count))),
    select('Moving', SHARES, '1', (share) => (stride = Number(share))),
    select('Statistics', statistics, 'off', (value) => (stage.showStats = value === 'on')),
  );
  run((time) => move(time, stride));
};

export default demo;
