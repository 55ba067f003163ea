import { Matrix, Rectangle } from 'stage3d-webgpu';
import { type Graphics, Shape } from 'stage3d-webgpu/scene';
import type { Demo } from '../shell/demo.ts';
import { select } from '../shell/dom.ts';
import { caption, onLayout, startStage } from './support/stage.ts';

const [SKY, GOLD, GRID] = [0x5aa9ff, 0xffc857, 0x3a4058];
const SECONDS_IN_VIEW = 20;
const LEVELS = [0, 25, 50, 75, 100];

const trend = (time: number): number => 50 + 24 * Math.sin(time / 2.3) + 11 * Math.sin(time * 1.1 + 2);
const reading = (time: number): number =>
  trend(time) + 5 * Math.sin(time * 7.3) + 3 * Math.sin(time * 31) * Math.sin(time * 3);

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x141827);
  const [grid, plot, marker] = [0, 1, 2].map(() => stage.addChild(new Shape()));
  const labels = LEVELS.map((level) => stage.addChild(caption(`${level}`, 40)));
  const readout = stage.addChild(caption('', 120));
  const area = new Rectangle();
  const shade = new Matrix();
  const yOf = (level: number): number => area.bottom - (area.height * level) / 100;
  let numPoints = 2000;
  let pointerX: number | null = null;

  const counts = { 200: '200', 2000: '2,000', 20000: '20,000' };
  host.panel.append(select('Points', counts, '2000', (value) => (numPoints = Number(value))));
  stage.addEventListener('mouseMove', ({ stageX }) => (pointerX = stageX));
  stage.addEventListener('mouseLeave', () => (pointerX = null));
  stage.addEventListener('keyDown', (event) => {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.preventDefault();
    pointerX = marker.x + (event.key === 'ArrowLeft' ? -10 : 10);
  });
  marker.graphics.lineStyle(2, 0xffffff);
  marker.graphics.beginFill(SKY);
  marker.graphics.drawCircle(0, 0, 5);

  onLayout(stage, (width, height) => {
    area.setTo(48, 40, width - 72, height - 72);
    shade.createGradientBox(area.width, area.height, Math.PI / 2, area.x, area.y);
    grid.graphics.clear();
    grid.graphics.lineStyle(0, GRID);
    for (const [i, level] of LEVELS.entries()) {
      grid.graphics.moveTo(area.x, Math.round(yOf(level)) + 0.5);
      grid.graphics.lineTo(area.right, Math.round(yOf(level)) + 0.5);
      Object.assign(labels[i], { x: 4, y: yOf(level) - 11 });
    }
  });

  function trace(g: Graphics, signal: (time: number) => number, now: number, count: number): void {
    for (let i = 0; i <= count; i++) {
      g.lineTo(area.x + (area.width * i) / count, yOf(signal(now - SECONDS_IN_VIEW * (1 - i / count))));
    }
  }

  run((now) => {
    const g = plot.graphics;
    const start = now - SECONDS_IN_VIEW;
    g.clear();
    g.beginGradientFill('linear', [SKY, SKY], [0.4, 0], [0, 255], shade);
    g.moveTo(area.x, area.bottom);
    trace(g, trend, now, 200);
    g.lineTo(area.right, area.bottom);
    g.endFill();
    g.lineStyle(1.5, SKY);
    g.moveTo(area.x, yOf(reading(start)));
    trace(g, reading, now, numPoints);
    g.lineStyle(2.5, GOLD);
    g.lineDash([9, 7]);
    g.moveTo(area.x, yOf(trend(start)));
    trace(g, trend, now, 200);

    marker.x = Math.min(Math.max(pointerX ?? Infinity, area.x), area.right);
    const level = reading(start + (SECONDS_IN_VIEW * (marker.x - area.x)) / area.width);
    marker.y = yOf(level);
    Object.assign(readout, { text: `Load ${level.toFixed(1)}%`, x: Math.min(marker.x - 60, area.right - 100), y: 10 });
  });
};

export default demo;
