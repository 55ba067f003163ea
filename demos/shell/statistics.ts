import type { Stage3D } from 'stage3d-webgpu';
import type { Clock } from './clock.ts';
import { element } from './dom.ts';

const LABELS = ['Driver', 'Profile', 'Frames', 'Script', 'Memory', 'Contexts'];

/** A live read-out about the watched Stage3D. */
export class Statistics {
  readonly element = element('dl', { className: 'statistics' });
  readonly #values = LABELS.map(() => element('dd', {}, '…'));
  readonly #clock: Clock;
  #stage3D: Stage3D | undefined;
  #contexts = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
    this.element.append(...LABELS.map((label, i) => element('div', {}, element('dt', {}, label), this.#values[i])));
    setInterval(() => this.update(), 500);
  }

  watch(stage3D: Stage3D): void {
    this.#stage3D = stage3D;
    this.#contexts = stage3D.context3D ? 1 : 0;
    stage3D.addEventListener('context3DCreate', () => {
      this.#contexts++;
      this.#clock.wake();
      this.update();
    });
  }

  update(): void {
    const context = this.#stage3D?.context3D;
    if (!context) return;
    const { fps, milliseconds } = this.#clock.takeSample();
    const memory = `${(context.totalGPUMemory / 2 ** 20).toFixed(1)} MB`;
    const rate = `${fps.toFixed(0)} a second`;
    const texts = [
      context.driverInfo,
      context.profile,
      rate,
      `${milliseconds.toFixed(1)} ms`,
      memory,
      `${this.#contexts}`,
    ];
    for (const [i, text] of texts.entries()) this.#values[i].textContent = text;
    Object.assign(document.body.dataset, { driver: context.driverInfo, contexts: this.#contexts });
  }
}
